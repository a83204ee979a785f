import { backendInfo, Random } from '@dro/backend';
import { Chi2DRO, ERM } from '@dro/linear';
import { solveSample } from '@dro/ot';
import { panel, shape } from './panel.js';

const random = new Random(4);
const points = (count, at) => Array.from({ length: count }, (_, i) => at(i / (count - 1)));
const line = ([x1, y1], [x2, y2], more) => shape('line', { x1, y1, x2, y2, ...more });

const sources = points(9, (t) => [0.1 + 0.25 * random.uniform(), 0.08 + 0.64 * t]);
const targets = points(7, (t) => [0.65 + 0.25 * random.uniform(), 0.15 + 0.5 * t]);

panel('transport', { blue: sources, orange: targets }, (exponent) => {
  const reg = 10 ** exponent;
  const { plan, valueLinear, iterations } = solveSample(sources, targets, { reg });
  return {
    lines: Array.from(plan, ([i, j, mass]) =>
      line(sources[i], targets[j], { opacity: mass * sources.length }),
    ),
    caption: `Cost ${valueLinear.toFixed(4)} at ε = ${reg.toPrecision(2)}\n${iterations} sweeps on the ${backendInfo().name} back end`,
  };
});

// A majority on one line, and a minority off it.
const samples = [
  ...points(16, (t) => [0.06 + 0.88 * t, 0.68 - 0.2 * t + 0.02 * random.normal()]),
  ...points(3, (t) => [0.72 + 0.2 * t, 0.2 + 0.03 * random.normal()]),
];

panel('fit', { grey: samples }, (eps) => {
  const [X, y] = [samples.map(([x]) => [x]), samples.map(([, value]) => value)];
  const plain = new ERM({ modelType: 'ols' }).fit(X, y);
  const robust = new Chi2DRO({ modelType: 'ols', eps }).fit(X, y);
  const drawn = ({ intercept, theta }, colour) =>
    line([0, intercept], [1, intercept + theta[0]], { class: colour });
  const worst = (model) => Math.sqrt(Math.max(...model.losses(X, y))).toFixed(3);
  return {
    lines: [drawn(plain, 'blue'), drawn(robust, 'orange')],
    radii: robust.worstDistribution(X, y).weight.map((q) => 0.01 + 0.04 * Math.sqrt(q)),
    caption: `Largest error ${worst(plain)} by least squares\nLargest error ${worst(robust)} by Chi2DRO, at eps = ${eps}`,
  };
});
