// Judging and printing the outcome of a race.

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Why two answers do not agree, or `undefined` if they do. */
export function disagreement(ours, theirs, { tolerance = 1e-9, agree }) {
  if (ours.length === 0 || ours.length !== theirs.length) {
    return `the answers have lengths ${ours.length} and ${theirs.length}`;
  }
  if (agree)
    return agree(ours, theirs) ? undefined : `the answers differ: ${ours} against ${theirs}`;
  const scale = theirs.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const i = ours.findIndex((value, k) => !(Math.abs(value - theirs[k]) <= tolerance * scale));
  return i < 0 ? undefined : `the answers differ at entry ${i}: ${ours[i]} against ${theirs[i]}`;
}

const threeDigits = (value) => Number(value.toPrecision(3)).toLocaleString('en');

export function formatTime(seconds) {
  if (seconds >= 1) return `${threeDigits(seconds)} s`;
  return seconds >= 1e-3 ? `${threeDigits(seconds * 1e3)} ms` : `${threeDigits(seconds * 1e6)} µs`;
}

export const formatMemory = (bytes) => `${threeDigits(bytes / 1e6)} MB`;

export const formatRatio = (ratio) => `${threeDigits(ratio)}×`;

/** One line for the terminal. */
export function formatResult(result) {
  const { size = 1, backend = 'native', peer, ours, theirs, ratio, memoryTarget, error } = result;
  const setting = [size !== 1 && `size ${size}`, backend !== 'native' && backend].filter(Boolean);
  const name = [result.name, ...setting].join(', ');
  // A target is for the standard size and back end.
  const target = setting.length === 0 && result.target;
  if (error) return `${name.padEnd(26)} NO RATIO: ${error}`;
  const against = (goal, met) => ` (target ${goal}${met ? '' : ', MISSED'})`;
  const parts = [
    name.padEnd(26),
    formatTime(ours.seconds).padStart(8),
    formatMemory(ours.memory).padStart(9),
  ];
  if (memoryTarget) parts.push(against(formatMemory(memoryTarget), ours.memory < memoryTarget));
  if (theirs) parts.push(`   ${peer} ${formatTime(theirs.seconds)}: ${formatRatio(ratio)}`);
  if (result.stoppedAfter) parts.push(`   ${peer} was stopped after ${result.stoppedAfter} s`);
  if (theirs && target) parts.push(against(formatRatio(target), ratio >= target));
  return parts.join('');
}
