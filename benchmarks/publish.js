// Writes docs/performance.md, and its chart, from results.json.
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { chart } from './harness/chart.js';
import { readResults } from './harness/results.js';
import { formatMemory, formatRatio, formatTime } from './harness/verdict.js';
import { findWorkloads } from './harness/workloads.js';
import { headlines } from './headlines.js';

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

function variants({ name, ours }) {
  const cell = (run) =>
    run
      ? `${formatTime(run.ours.seconds)} (${formatRatio(run.ours.seconds / ours.seconds)})`
      : 'not run';
  return [
    `\`${name}\``,
    ...[runOf(name, 'native', 0.1), runOf(name, 'native', 10), runOf(name, 'js', 1)].map(cell),
  ];
}

const groups = [...new Set(others.map(({ group }) => group))];
const page = `# Performance

<!-- Written by benchmarks/publish.js from benchmarks/results.json. -->

A ratio is the peer's time over ours, on the same numbers and with the same answer: above 1×, we are faster.

![The ratio of each headline workload, beside its target](images/performance.svg)

## Method

Measured on a virtual machine with ${machine.cores} cores (${machine.cpu}, ${machine.simd}) and ${Math.round(machine.memory / 2 ** 30)} GiB, on Node ${machine.node}. It has no GPU, so nothing here is a GPU timing. Its host is shared, and a time can vary by half from one run to the next: read a ratio near its target as a draw. The peers are ${Object.entries(
  versions,
)
  .map((entry) => entry.join(' '))
  .join(', ')}.

\`npm run bench -- NAME\` repeats a row, and [the benchmarks' page](../benchmarks/README.md) gives the rules of a race.

## Where we fall short

- Slower than the peer: ${names(measured.filter(({ ratio }) => ratio < 1))}.
- Below the target: ${names(measured.filter(short))}.
- Over the memory target: ${names(measured.filter(({ ours, memoryTarget }) => ours.memory >= memoryTarget))}.
- Not measured: ${names(rows.filter(({ ours }) => !ours))}.

How much is left shows in two rows: \`product-peak\` sets a product against the processor's peak rate, and \`sweep\` sets a Sinkhorn sweep against one read of its memory.

## Headlines

${races(leading)}

## Other sizes, and the js back end

Our time with a tenth of the data, with ten times the data, and on \`js\`; in brackets, as a multiple of the time above. Data means numbers held, so ten times a square matrix is √10 times its side.

${table(['Workload', 'A tenth', 'Ten times', 'On js'], leading.map(variants))}

## All other workloads

${groups.map((group) => `### ${group}\n\n${races(others.filter((row) => row.group === group))}`).join('\n\n')}
`;

const file = new URL('../docs/performance.md', import.meta.url);
writeFileSync(file, await format(page, { ...(await resolveConfig(file)), parser: 'markdown' }));
writeFileSync(new URL('images/performance.svg', file), chart(leading));
