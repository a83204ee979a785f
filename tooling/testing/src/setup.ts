import { setWarningHandler } from '@dro/backend';
import { isAboutTheMachine } from './expectations.ts';

// A warning that no test asked for is a failure. Expected ones are caught by `captureWarnings`.
setWarningHandler((warning) => {
  if (!isAboutTheMachine(warning)) throw warning;
});
