// Records a model of each type that has none. A recorded file is never written again: it stands for
// the models that users have saved.
import { setWarningHandler } from '@dro/backend';
import { existsSync, writeFileSync } from 'node:fs';
import { cases, plain } from './cases.js';

// The models are trained for a few steps only.
setWarningHandler(() => undefined);

for (const { Class, make, use } of cases) {
  const file = new URL(`fixtures/${Class.type}.json`, import.meta.url);
  if (existsSync(file)) continue;
  const model = await make();
  writeFileSync(file, `${JSON.stringify({ saved: model, output: plain(await use(model)) })}\n`);
  console.log(Class.type);
}
