// The recorded figures: one machine's, one line for each run.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const file = new URL('../results.json', import.meta.url);

export function readResults() {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : { runs: [] };
}

/** Records a race in place of the last one like it. Another processor starts the record afresh. */
export function saveResult({
  name,
  backend,
  size,
  turns,
  machine,
  ours,
  theirs,
  ratio,
  stoppedAfter,
  dataBytes,
  memoryTarget,
}) {
  const old = readResults();
  const comparable = old.machine?.cpu === machine.cpu && old.machine.cores === machine.cores;
  const side = ({ seconds, memory }) => ({ seconds: Number(seconds.toPrecision(4)), memory });
  const run = {
    name,
    backend,
    size,
    turns,
    stoppedAfter,
    dataBytes,
    memoryTarget,
    ours: side(ours),
  };
  if (theirs) Object.assign(run, { theirs: side(theirs), ratio: Number(ratio.toPrecision(4)) });

  const key = (r) => `${r.name} ${r.backend} ${r.size}`;
  const runs = [...(comparable ? old.runs : []).filter((other) => key(other) !== key(run)), run];
  runs.sort((a, b) => key(a).localeCompare(key(b), 'en'));
  const simd = backend === 'native' ? ours.info.simd : old.machine?.simd;
  const lines = [
    `{"machine":${JSON.stringify({ ...machine, simd })},`,
    `"versions":${JSON.stringify(theirs?.versions ?? old.versions ?? {})},`,
    `"runs":[\n${runs.map((r) => JSON.stringify(r)).join(',\n')}\n]}\n`,
  ];
  writeFileSync(file, lines.join('\n'));
}
