import { resolve } from 'node:path';
import { packAll, setUp } from './workspace.js';

const [folder, ...rest] = process.argv.slice(2);
if (!folder || rest.length > 0) {
  console.error('Usage: npm run pack:all -- FOLDER');
  process.exit(2);
}
setUp();
// npm runs scripts from the root. INIT_CWD is where the command was typed.
const tarballs = packAll(resolve(process.env.INIT_CWD ?? '.', folder));
console.log(Object.values(tarballs).join('\n'));
