// Writes docs/performance.md, its chart and the README's ratios, from results.json.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { chart } from './harness/chart.js';
import { readResults } from './harness/results.js';
import { formatMemory, formatRatio, formatTime } from './harness/verdict.js';
import { findWorkloads, misfit } from './harness/workloads.js';
import { headlines, inReadme, linearInSize, variants } from './headlines.js';

const { machine, versions, runs } = readResults();
const runOf = (name, backend, size) =>
  runs.find((r) => r.name === name && r.backend === backend && r.size === size);

const workloads = await findWorkloads([]);
const rows = workloads.map((workload) => ({ ...workload, ...runOf(workload.name, 'native', 1) }));
const measured = rows.filter(({ ours }) => ours);
const leading = headlines.flatMap((name) =>
  measured.filter((row) => row.name === name && row.ratio),
);
const others = measured.filter((row) => !leading.includes(row));

const table = (header, lines) =>
  [header, header.map(() => '---'), ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const names = (list) => list.map(({ name }) => `\`${name}\``).join(', ') || 'none';
const short = ({ ratio, target }) => ratio < target;

function races(list) {
  return table(
    ['Workload', 'Work', 'Ours', 'Peak memory', 'Peer', 'Ratio', 'Target'],
    list.map((row) => {
      const { name, title, peer, target, ours, theirs, ratio, memoryTarget } = row;
      const limit = memoryTarget
        ? ` (${ours.memory < memoryTarget ? 'within' : '**over**'} ${formatMemory(memoryTarget)})`
        : '';
      return [
        `\`${name}\``,
        title,
        formatTime(ours.seconds),
        formatMemory(ours.memory) + limit,
        theirs ? `${peer}: ${formatTime(theirs.seconds)}` : '',
        theirs ? formatRatio(ratio) : '',
        theirs && target ? formatRatio(target) + (short(row) ? ', **missed**' : '') : '',
      ];
    }),
  );
}

function inOtherSettings(row) {
  const { name, ours } = row;
  const cells = variants.map(({ size, backend }) => {
    const run = runOf(name, backend, size);
    if (!run) return misfit(row, size) ?? 'not run';
    const time = `${formatTime(run.ours.seconds)} (${formatRatio(run.ours.seconds / ours.seconds)})`;
    if (run.stoppedAfter) return `${time}, peer stopped`;
    return run.ratio ? `${time}, ratio ${formatRatio(run.ratio)}` : time;
  });
  return [`\`${name}\``, ...cells];
}

const growth = ({ name, ours }) => runOf(name, 'native', 10)?.ours.seconds / ours.seconds;
const shortfalls = {
  'Slower than the peer': measured.filter(({ ratio, yardstick }) => ratio < 1 && !yardstick),
  'Below the target': measured.filter(short),
  'Over the memory target': measured.filter(
    ({ ours, memoryTarget }) => ours.memory >= memoryTarget,
  ),
  'Over 13 times the time for ten times the data, where the work is linear': leading.filter(
    (row) => linearInSize.includes(row.name) && growth(row) > 13,
  ),
  'Not measured': rows.filter(({ ours }) => !ours),
};

const groups = [...new Set(others.map(({ group }) => group))];
const page = `# Performance

<!-- Written by benchmarks/publish.js from benchmarks/results.json. -->

A ratio is the peer's time over ours, on the same numbers and with the same answer: above 1×, we are faster.

![The ratio of each headline workload, beside its target](images/performance.svg)

## Method

Measured on a virtual machine with ${machine.cores} cores (${machine.cpu}, ${machine.simd}) and ${Math.round(machine.memory / 2 ** 30)} GiB, on Node ${machine.node}. It has no GPU, so nothing here is a GPU timing. Its host is shared, and a time can vary twofold from one run to the next: read a ratio near its target as a draw. The peers are ${Object.entries(
  versions,
)
  .map((entry) => entry.join(' '))
  .join(', ')}.

The two sides take turns, and each time is a median. \`npm run bench -- NAME\` repeats a row, and [the benchmarks' page](../benchmarks/README.md) gives the rules of a race.

## Where we fall short

${Object.entries(shortfalls)
  .map(([kind, list]) => `- ${kind}: ${names(list)}.`)
  .join('\n')}

How much is left shows in two rows: \`product-peak\` sets a product against the processor's peak rate, and \`sweep\` sets a Sinkhorn sweep against one read of its memory.

## Headlines

${races(leading)}

## Other sizes, and the js back end

Our time with a tenth of the data, with ten times the data, and on \`js\`; in brackets, as a multiple of the time above; then the ratio to the peer at that size, unless one run of the peer took over ${variants.find(({ peerLimit }) => peerLimit).peerLimit} s. Data means numbers held, so ten times a square matrix is √10 times its side.

${table(['Workload', ...variants.map(({ title }) => title)], leading.map(inOtherSettings))}

## All other workloads

${groups.map((group) => `### ${group}\n\n${races(others.filter((row) => row.group === group))}`).join('\n\n')}
`;

async function writeMarkdown(file, text) {
  writeFileSync(file, await format(text, { ...(await resolveConfig(file)), parser: 'markdown' }));
}

await writeMarkdown(new URL('../docs/performance.md', import.meta.url), page);
writeFileSync(new URL('../docs/images/performance.svg', import.meta.url), chart(leading));

const readme = new URL('../README.md', import.meta.url);
const ratios = Object.entries(inReadme).map(([name, title]) => {
  const { peer, ratio } = leading.find((row) => row.name === name);
  return [title, peer.split(',')[0], formatRatio(Number(ratio.toPrecision(2)))];
});
const oldTable = /^\| Work +\| Peer +\| Ratio +\|\n(\|.*\n)+/m;
const newTable = `${table(['Work', 'Peer', 'Ratio'], ratios)}\n`;
await writeMarkdown(readme, readFileSync(readme, 'utf8').replace(oldTable, newTable));
