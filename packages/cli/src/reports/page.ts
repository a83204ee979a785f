// A report as one HTML file, with no script and nothing to fetch.
import { harmless, type Printable, printed, shortened } from '../format.ts';
import { style } from './style.ts';

/** A picture, drawn once for a page and once for a phone, so that its text is never shrunk. */
export interface Picture {
  wide: string;
  narrow: string;
  legend?: readonly { label: string; colour: string; shape: 'dot' | 'ring' | 'line' | 'dash' }[];
}

/** A part of a report. Every string but a picture's is plain text. */
export interface Section {
  heading: string;
  text: string;
  pictures?: Picture[];
  /** A heading row, and then the rows. */
  table?: readonly (readonly Printable[])[];
  code?: string;
}

/** What a command has to show. */
export interface Report {
  title: string;
  /** The result, in a sentence. */
  finding: string;
  sections: Section[];
  settings: [name: string, value: Printable][];
}

/** Where a report came from. */
export interface Provenance {
  command: string;
  notes: readonly string[];
  version: string;
}

function escape(text: string, most = 2000): string {
  return harmless(shortened(text, most)).replace(
    /[&<>"']/g,
    (character) => `&#${character.charCodeAt(0)};`,
  );
}

function pictureHtml({ wide, narrow, legend = [] }: Picture): string {
  const keys = legend.map(
    ({ label, colour, shape }) =>
      `<span><i class="${shape}" style="color:${colour}"></i>${escape(label, 60)}</span>`,
  );
  const legendHtml = keys.length > 0 ? `<p class="legend">${keys.join('')}</p>` : '';
  return `<figure>${legendHtml}<div class="wide">${wide}</div><div class="narrow">${narrow}</div></figure>`;
}

function tableHtml([heading, ...rows]: NonNullable<Section['table']>): string {
  const kinds = heading.map((_, j) =>
    rows.some((row) => typeof row[j] === 'number') ? ' class="number"' : '',
  );
  const line = (cells: readonly Printable[], tag: string): string =>
    `<tr>${cells.map((cell, j) => `<${tag}${kinds[j]}>${escape(printed(cell), 80)}</${tag}>`).join('')}</tr>`;
  return `<div class="table"><table><thead>${line(heading, 'th')}</thead><tbody>${rows.map((row) => line(row, 'td')).join('\n')}</tbody></table></div>`;
}

function sectionHtml({ heading, text, pictures = [], table, code }: Section): string {
  return [
    `<section><h2>${escape(heading, 200)}</h2><p>${escape(text)}</p>`,
    ...pictures.map(pictureHtml),
    table ? tableHtml(table) : '',
    code ? `<pre>${escape(code, 20_000)}</pre>` : '',
    '</section>',
  ].join('\n');
}

/** The page: the finding, the pictures, and then how they were made. */
export function renderPage(
  { title, finding, sections, settings }: Report,
  { command, notes, version }: Provenance,
): string {
  const given = settings.filter(([, value]) => printed(value) !== '');
  const noteItems = notes.slice(0, 100).map((note) => `<li>${escape(note)}</li>`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(title, 200)}</title>
<style>${style}</style>
</head>
<body>
<header><h1>${escape(title, 200)}</h1><p class="finding">${escape(finding)}</p></header>
${sections.map(sectionHtml).join('\n')}
${notes.length > 0 ? `<section><h2>Notes</h2><ul>${noteItems.join('')}</ul></section>` : ''}
<section><h2>Settings</h2>
<dl>${given.map(([name, value]) => `<dt>${escape(name)}</dt><dd>${escape(printed(value))}</dd>`).join('')}</dl>
<p>Made by dro ${escape(version)}, with the command:</p>
<pre>${escape(command, 20_000)}</pre>
</section>
</body>
</html>
`;
}
