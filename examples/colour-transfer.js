// Colour transfer: repaint a daytime landscape in the colours of a sunset.
//
//   node examples/colour-transfer.js [picture.png]
//
// An image's pixels are a cloud of points in the colour cube. Transport between a sample of each
// cloud says where every colour should go, and the entropic map extends that to all the pixels.
import { fileURLToPath } from 'node:url';
import { Matrix } from '@dro/backend';
import { entropicMap, slicedWassersteinDistance, solveSample } from '@dro/ot';
import { Picture } from './picture.js';

const [width, height, margin] = [240, 160, 8];

const mix = (from, to, share) => from.map((level, k) => level + share * (to[k] - level));

/** The pixels of hills under a sun, a row for each. Positions run from 0 to 1, downwards. */
function landscape({ zenith, horizon, sun, sunAt, farHill, nearHill, phase }) {
  const ridge = (u, hill) =>
    0.48 +
    0.13 * hill +
    0.07 * Math.sin(2 * Math.PI * u + phase * (hill + 1)) +
    0.02 * Math.sin(17 * u + 3 * hill);

  function colourAt(u, v) {
    const hill = [3, 2, 1, 0].find((layer) => v > ridge(u, layer));
    if (hill !== undefined) return mix(farHill, nearHill, (hill + 3 * (v - ridge(u, hill))) / 3.6);
    const fromSun = Math.hypot(1.5 * (u - sunAt[0]), v - sunAt[1]);
    const glow = Math.min(Math.exp(14 * (0.07 - fromSun)), 1);
    return mix(mix(zenith, horizon, v / 0.55), sun, glow);
  }

  return Matrix.from(
    Array.from({ length: width * height }, (_, k) =>
      colourAt((k % width) / width, Math.floor(k / width) / height),
    ),
  );
}

const day = landscape({
  zenith: [0.2, 0.45, 0.9],
  horizon: [0.75, 0.88, 0.98],
  sun: [1, 1, 0.92],
  sunAt: [0.25, 0.18],
  farHill: [0.45, 0.68, 0.5],
  nearHill: [0.1, 0.35, 0.1],
  phase: 1,
});
const sunset = landscape({
  zenith: [0.4, 0.32, 0.72],
  horizon: [1, 0.55, 0.25],
  sun: [1, 0.92, 0.55],
  sunAt: [0.7, 0.36],
  farHill: [0.45, 0.22, 0.22],
  nearHill: [0.08, 0.04, 0.15],
  phase: 2.6,
});

// An even sample keeps each picture's shares of sky and hill.
const sample = (pixels) => pixels.to2DArray().filter((_, k) => k % 47 === 0);

// A larger `reg` blends more target colours into each pixel: smoother, but greyer.
const transport = solveSample(sample(day), sample(sunset), { reg: 0.002 });
const repainted = entropicMap(transport).forward(day);

for (const [name, pixels] of Object.entries({ before: day, after: repainted })) {
  const distance = slicedWassersteinDistance(pixels, sunset, { nProjections: 10 });
  console.log(`Distance from the sunset's colours ${name}: ${distance.toFixed(3)}`);
}

const picture = new Picture(3 * width + 2 * margin, height);
[day, sunset, repainted].forEach((pixels, panel) => {
  for (let k = 0; k < pixels.rows; k++) {
    picture.paint(panel * (width + margin) + (k % width), Math.floor(k / width), pixels.row(k));
  }
});
picture.save(
  process.argv[2] ?? fileURLToPath(new URL('output/colour-transfer.png', import.meta.url)),
);
