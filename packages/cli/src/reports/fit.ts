import type { Matrix } from '@dro/backend';
import { argsort, columnSpreads, tabulate } from '@dro/backend/internal';
import { type Labels, stressCurve } from '@dro/linear';
import * as Plot from '@observablehq/plot';
import { type Ambiguity, familyNamed } from '../fit/families.ts';
import type { TableFit } from '../fit/fit-table.ts';
import { errorName, errorOf } from '../fit/losses.ts';
import type { Scores } from '../fit/scores.ts';
import { describeModel, scoreRows } from '../fit/summary.ts';
import { labelsOf } from '../fit/table-model.ts';
import { counted, figure, listed } from '../format.ts';
import { axisText, colours, draw, pairedDots, paramsText, showing } from './charts.ts';
import type { Report, Section } from './page.ts';

/** A fit, and the rows that it was made on. */
interface Subject extends TableFit {
  X: Matrix;
  y: Labels;
  loss: string;
  /** The name of an error, with its units. */
  axis: string;
  ambiguity?: Ambiguity;
}

const series: [string, string] = ['Robust model', 'Plain model'];
const mostRows = 20;

const shifts: Record<Ambiguity, { axis: string; how: string; usual: number; limit?: number }> = {
  chi2: { axis: 'χ² divergence', how: 'reweighting the training rows', usual: 2 },
  kl: { axis: 'KL divergence', how: 'reweighting the training rows', usual: 1 },
  tv: { axis: 'total variation', how: 'reweighting the training rows', usual: 0.2, limit: 1 },
  cvar: {
    axis: 'share of rows set aside',
    how: 'setting aside the easiest training rows',
    usual: 0.9,
    limit: 0.999,
  },
  wasserstein: { axis: 'Wasserstein radius', how: 'moving the training rows', usual: 0.1 },
};

function findingOf({ training, test, loss }: Subject): string {
  const { all, worstTenth, groups } = test ?? training;
  const worstOf = (side: 'robust' | 'plain'): number =>
    groups.reduce((most, group) => Math.max(most, group[side]), 0);
  const hard =
    groups.length > 1 ? { robust: worstOf('robust'), plain: worstOf('plain') } : worstTenth;
  const rows = test ? 'test rows' : 'training rows';
  const where = groups.length > 1 ? `its worst group of ${rows}` : `its worst tenth of the ${rows}`;
  return (
    `On ${where}, the robust model's ${errorName(loss)} is ${figure(hard.robust, 3)}, against ` +
    `${figure(hard.plain, 3)} for a plain one. Over all ${rows} it is ${figure(all.robust, 3)}, ` +
    `against ${figure(all.plain, 3)}.`
  );
}

function stressSection({ robust, plain, X, y, eps, loss, axis, ambiguity: own }: Subject): Section {
  const ambiguity = own ?? 'chi2';
  const { usual, limit = Infinity, how, axis: kind } = shifts[ambiguity];
  const trained = own && eps ? [eps] : [];
  const reach = Math.min(Math.max(usual, 2 * (trained[0] ?? 0)), limit);
  // The curves rise like a square root, so the radii crowd towards zero.
  const radii = tabulate(25, (k) => reach * (k / 24) ** 2);
  const { p, kappa, costMatrix } = robust.model.getParams() as {
    p?: number;
    kappa?: number;
    costMatrix?: Matrix;
  };
  const costs =
    ambiguity === 'wasserstein' ? { p, costMatrix, kappa: loss === 'ols' ? undefined : kappa } : {};
  const [ours, theirs] = [robust, plain].map(({ model }) =>
    Array.from(stressCurve(model, X, y, { ambiguity, radii, ...costs }).risk, (risk, k) => [
      radii[k],
      errorOf(loss, risk),
    ]),
  );
  const picture = draw(
    (narrow) => ({
      x: { label: `Size of the shift (${kind})` },
      y: { label: axisText(axis, narrow ? 32 : 40), grid: true, nice: true },
      marks: [
        Plot.ruleX(trained, { stroke: colours.faint, strokeWidth: 2 }),
        Plot.text(trained, {
          x: (at) => at,
          text: () => 'trained for',
          frameAnchor: 'top',
          textAnchor: trained[0] > 0.7 * reach ? 'end' : 'start',
          dx: trained[0] > 0.7 * reach ? -6 : 6,
        }),
        Plot.line(theirs, { stroke: colours.other, strokeWidth: 2.5, strokeDasharray: '7,4' }),
        Plot.line(ours, { stroke: colours.main, strokeWidth: 2.5 }),
      ],
    }),
    [
      { label: series[0], colour: colours.main, shape: 'line' },
      { label: series[1], colour: colours.other, shape: 'dash' },
    ],
  );
  return {
    heading: 'Error under stress',
    text: `The worst ${errorName(loss)} that ${how} can cause. At the left the data is as it is; further right, it has shifted more. Lower is better.`,
    pictures: [picture],
  };
}

function scoreSection(scores: Scores, part: string, { axis }: Subject): Section {
  const { all, worstTenth, groups } = scores;
  const named = [
    ...groups.slice(0, mostRows),
    { name: 'All rows', ...all },
    { name: 'Worst tenth', ...worstTenth },
  ];
  return {
    heading: `Error on the ${part} rows${groups.length > 0 ? ', by group' : ''}`,
    text: `A robust model may give up some accuracy on easy rows to gain it on hard ones.${showing(mostRows, groups.length, 'the hardest groups')}`,
    pictures: [
      pairedDots(
        named.map(({ name, robust, plain }) => ({ name, main: robust, other: plain })),
        axisText(axis, 48),
        series,
      ),
    ],
    table: [['', 'Robust', 'Plain'], ...scoreRows(scores, mostRows)],
  };
}

function coefficientSection({ robust, plain, X }: Subject): Section {
  const { classes, theta } = robust.model;
  const others = [...plain.coefficients.values()];
  const deviations = columnSpreads(X).spreads;
  const all = [...robust.coefficients].map(([name, own], j) => ({
    ...{ name, own, theirs: others[j] },
    main: theta[j] * deviations[j],
    other: plain.model.theta[j] * deviations[j],
  }));
  const size = ({ main, other }: (typeof all)[0]): number =>
    Math.max(Math.abs(main), Math.abs(other));
  const rows = all.sort((a, b) => size(b) - size(a)).slice(0, mostRows);
  const effect = classes ? `the score for '${classes[1]}'` : `'${robust.target}'`;
  const reference =
    robust.textColumns.length > 0
      ? " A text column's values are measured against its commonest."
      : '';
  return {
    heading: 'Coefficients',
    text: `The picture shows how ${effect} changes with one standard deviation of each feature. The table is in the file's own units.${reference}${showing(mostRows, all.length, 'the largest')}`,
    pictures: [pairedDots(rows, 'Change per standard deviation', series)],
    table: [
      ['Feature', 'Robust', 'Plain'],
      ...rows.map(({ name, own, theirs }) => [name, own, theirs]),
      ['(intercept)', robust.intercept, plain.intercept],
    ],
  };
}

function adversarySection({ robust, table, X, y, ambiguity }: Subject): Section {
  const { model } = robust;
  const reweights = /^(Chi2|KL|CVaR|TV|SpectralRisk)DRO$/.test(model.constructor.name);
  const weights = reweights ? model.worstDistribution(X, y).weight : undefined;
  const losses = model.losses(X, y);
  const predictions = model.predict(X);
  const hardest = [...argsort(losses).subarray(-10)].reverse();
  const place = ['csv', 'jsonl'].includes(table.dialect.format) ? 'Line' : 'Row';
  const adversary =
    ambiguity === 'wasserstein' ? 'This adversary moves rows, and does not reweight them. ' : '';
  return {
    heading: weights ? 'The rows that the adversary weights most' : 'The hardest rows',
    text: `${weights ? 'A weight of 1 is an ordinary share. ' : adversary}These rows have the largest losses and much say in the fit, so check them for errors.`,
    table: [
      [place, 'Actual', 'Predicted', 'Loss', ...(weights ? ['Weight'] : [])],
      ...hardest.map((i) => [
        table.lineOf(i),
        y[i],
        predictions[i],
        losses[i],
        ...(weights ? [weights[i] * X.rows] : []),
      ]),
    ],
  };
}

function choiceText({ choice, loss }: Subject): string | undefined {
  if (!choice) return undefined;
  const tried = choice.radii.map(
    (radius, k) => `${radius}: ${figure(errorOf(loss, choice.scores[k]))}`,
  );
  const how = choice.criterion === 'worst' ? 'the worst group left out' : 'shuffled folds';
  return `By the error on ${how} (${tried.join('; ')})`;
}

/** The report of `dro fit`. */
export function fitReport(fit: TableFit): Report {
  const { robust, table, training, test } = fit;
  const { model, target } = robust;
  const loss = model.getParams().modelType;
  const name = loss === 'ols' ? 'RMS error' : errorName(loss).replace('m', 'M');
  const subject: Subject = {
    ...fit,
    X: robust.transform(table).X,
    y: labelsOf(table, target),
    loss,
    axis: model.classes ? name : `${name} (${target})`,
    ambiguity: familyNamed(model.constructor.name).ambiguity,
  };
  return {
    title: `A robust model of ${target}`,
    finding: findingOf(subject),
    sections: [
      stressSection(subject),
      ...(test ? [scoreSection(test, 'test', subject)] : []),
      scoreSection(training, 'training', subject),
      ...(model.supportVectors ? [] : [coefficientSection(subject)]),
      adversarySection(subject),
    ],
    settings: [
      ['Robust model', describeModel(fit)],
      ['Plain model', 'ERM, which minimises the mean loss'],
      ['Radius chosen', choiceText(subject)],
      ['Data', `${counted(table.rows, 'row')} of ${listed(robust.getParams().features, 30)}`],
      [
        'Solver',
        `${model.status} in ${counted(model.iterations, 'iteration')}, at the objective ${figure(model.objective, 6)}`,
      ],
      ['Options', paramsText(model.getParams())],
    ],
  };
}
