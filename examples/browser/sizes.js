// Prints the size of some imports, bundled and minified: the table of docs/browser.md.
import { gzipSync } from 'node:zlib';
import { bundle } from './bundle.js';

const imports = {
  deshift: 'makeSpectralRiskMeasure',
  ot: 'solve',
  linear: 'Chi2DRO',
  cca: 'CCA',
  align: 'Procrustes',
};
const size = (contents) => {
  const { code } = bundle(contents);
  return `${Math.round(Buffer.byteLength(code) / 1000)} kB (${Math.round(gzipSync(code).length / 1000)} kB)`;
};
console.log('| Package | One import | Its size (gzipped) | The whole package |\n|---|---|---|---|');
for (const [name, one] of Object.entries(imports)) {
  const [single, whole] = [`{ ${one} }`, '*'].map((what) =>
    size(`export ${what} from '@dro/${name}';`),
  );
  console.log(`| \`@dro/${name}\` | \`${one}\` | ${single} | ${whole} |`);
}
