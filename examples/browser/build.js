// Writes the page as one file that opens without a server, and prints its path.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { bundle } from './bundle.js';

const { code } = bundle("import './page.js';");
const template = readFileSync(new URL('index.html', import.meta.url), 'utf8');
const page = new URL('../output/browser.html', import.meta.url);
mkdirSync(new URL('.', page), { recursive: true });
writeFileSync(
  page,
  template.replace(' src="page.js">', () => `>${code}`),
);
console.log(fileURLToPath(page));
