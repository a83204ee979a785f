import { setWarningHandler } from '@dro/backend';

// A warning that no test asked for is a failure. Expected ones are caught by `captureWarnings`.
setWarningHandler((warning) => {
  if (warning.code !== 'BACKEND_FALLBACK') throw warning;
});
