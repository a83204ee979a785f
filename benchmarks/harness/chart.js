// The chart of the performance page: each ratio as a bar from 1×, on a logarithmic axis.
import { formatRatio } from './verdict.js';

const [width, left, right, top, rowHeight] = [860, 400, 60, 52, 22];
const escape = (text) => text.replaceAll('`', '').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const shorten = (text) => (text.length > 62 ? `${text.slice(0, 61)}…` : text);

/** An SVG of rows `{ title, ratio, target }`. */
export function chart(rows) {
  const values = rows.flatMap(({ ratio, target }) => [ratio, target, 1]);
  const [low, high] = [Math.min(...values) / 1.3, Math.max(...values)].map(Math.log10);
  const x = (ratio) =>
    (left + ((Math.log10(ratio) - low) / (high - low)) * (width - left - right)).toFixed(1);
  const bottom = top + rows.length * rowHeight;

  const ticks = [0.3, 1, 3, 10, 30, 100, 300, 1000]
    .filter((tick) => Math.log10(tick) >= low && Math.log10(tick) <= high)
    .map(
      (tick) =>
        `<path d="M${x(tick)} ${top - 6}V${bottom}" stroke="${tick === 1 ? '#52606d' : '#e4e7eb'}"/>` +
        `<text x="${x(tick)}" y="${top - 12}" text-anchor="middle">${tick}×</text>`,
    );
  const bars = rows.map(({ title, ratio, target }, i) => {
    const y = top + (i + 0.5) * rowHeight;
    return (
      `<text x="${left - 10}" y="${y + 4}" text-anchor="end">${escape(shorten(title))}</text>` +
      `<path d="M${x(1)} ${y}H${x(ratio)}" stroke-width="13" stroke="${ratio >= target ? '#1c64b8' : '#d9660f'}"/>` +
      `<path d="M${x(target)} ${y - 9}v18" stroke-width="2" stroke="black"/>` +
      `<text x="${Number(x(Math.max(ratio, target, 1))) + 6}" y="${y + 4}">${formatRatio(ratio)}</text>`
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${bottom + 12}" font-family="sans-serif" font-size="12" fill="#1f2933">`,
    '<rect width="100%" height="100%" fill="white"/>',
    `<text x="${width / 2}" y="18" text-anchor="middle" font-size="13">The peer's time over ours. A black mark is the target, and an orange bar falls short of it.</text>`,
    ...ticks,
    ...bars,
    '</svg>\n',
  ].join('\n');
}
