import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

const root = join(__dirname, '..');
const pages = globPages(root);

/** The Markdown files of the project, relative to its root. */
function globPages(folder, prefix = '') {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (/^(\.|node_modules$|dist$|target$|output$)/.test(entry.name)) return [];
    if (entry.isDirectory()) return globPages(join(folder, entry.name), `${prefix}${entry.name}/`);
    return entry.name.endsWith('.md') ? [prefix + entry.name] : [];
  });
}

const read = (page) => readFileSync(join(root, page), 'utf8');

const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```js\n(.*?)^```$/gms)].map(([, code], i) => [page, i + 1, code]),
);

test.each(examples)(
  '%s, example %d, runs and prints what it says',
  async (_page, _number, code) => {
    // Inside examples/, so that the packages resolve as they do for a user.
    mkdirSync(join(__dirname, 'output'), { recursive: true });
    const cwd = mkdtempSync(join(__dirname, 'output', 'docs-'));
    try {
      writeFileSync(join(cwd, 'example.js'), code);
      const { stdout } = await promisify(execFile)(process.execPath, ['example.js'], { cwd });
      const squeeze = (text) => text.replace(/\s+/g, ' ');
      for (const [, claimed] of code.matchAll(/^\s*console\.log\(.*\); \/\/ (.*)$/gm)) {
        expect(squeeze(stdout)).toContain(squeeze(claimed));
      }
    } finally {
      rmSync(cwd, { recursive: true });
    }
  },
);

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('%s links only to files and headings that exist', (page) => {
  const prose = read(page).replace(/^```.*?^```$|`[^`\n]*`/gms, '');
  const broken = [...prose.matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)]*))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(page, '..', file) : page;
      return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
