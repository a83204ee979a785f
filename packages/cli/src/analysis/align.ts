// Aligns subjects on their first samples, and scores the result on the rest.
import * as align from '@dro/align';
import {
  type EstimatorClass,
  type Matrix,
  option,
  type OptionsOf,
  type Resolved,
} from '@dro/backend';
import {
  addScaled,
  invalidInput,
  invalidOption,
  mean,
  resolveOptions,
  take,
  toMatrix,
  typeOf,
  viewRows,
} from '@dro/backend/internal';
import { lookUp, progressOf, runOptions, unknownName } from './run-options.ts';

const alignOptions = {
  /** A short name such as `'procrustes'` (the default) or `'srm'`, or a class's name. */
  method: option.string().default('procrustes'),
  /** A parcel for each voxel. */
  labels: option.data<ArrayLike<number>>(),
  /** The mask or mesh on which the voxels lie, for the methods that need it. */
  geometry: option.data<align.Geometry>(),
  /** The share of the samples, from the end, that is scored and not fitted. Default 0.3. */
  heldOut: option.number({ above: 0, below: 1 }).default(0.3),
  ...runOptions,
};

/** The options of {@link alignSubjects}. `params` go to the method, or to `GroupAlignment`. */
export type AlignSubjectsOptions = OptionsOf<typeof alignOptions>;

/** A held-out inter-subject correlation, for one subject or one parcel. */
export type NamedScore = align.Scored & { name: string };

/** A group alignment, and its held-out scores. */
export interface SubjectAlignment {
  /** Fitted on the first samples. */
  model: align.GroupAlignment;
  method: string;
  samples: { train: number; test: number };
  scores: align.AlignmentScores;
  subjects: NamedScore[];
  /** Empty if there are no labels. */
  parcels: NamedScore[];
}

type Settings = Resolved<typeof alignOptions>;

/** Segment matching compares every two stretches, so its cost is the square of this. */
const mostScored = 2000;

const methods: Record<string, EstimatorClass> = {
  procrustes: align.Procrustes,
  ridge: align.RidgeAlignment,
  srm: align.DetSRM,
  ot: align.OptimalTransport,
  sparseuot: align.SparseUOT,
  spectralot: align.SpectralOT,
  fugw: align.FUGWAlignment,
  searchlight: align.SearchlightAlignment,
  identity: align.Identity,
};

/** The options that a method cannot do without, worked out from the data. */
function neededParams(
  Method: EstimatorClass,
  { rows, columns }: Matrix,
  { geometry, labels, params }: Settings,
): object {
  if (Method === align.DetSRM) {
    const sizes = [...voxelsByParcel(labels ?? []).values()].map(({ length }) => length);
    return {
      nComponents: sizes.reduce(
        (least, size) => Math.min(least, size),
        Math.min(20, rows, columns),
      ),
    };
  }
  const needs = new Map<EstimatorClass, [string, (g: align.Geometry) => unknown]>([
    [
      align.SpectralOT,
      [
        'evecs',
        (g) => align.getLaplacianEmbedding(g, { k: Math.min(50, Math.ceil(columns / 4)) }).evecs,
      ],
    ],
    [align.FUGWAlignment, ['sourceGeometry', align.getDistances]],
    [align.SearchlightAlignment, ['neighborhoods', (g) => align.getAdjacency(g)]],
  ]).get(Method);
  if (!needs || needs[0] in params) return {};
  if (geometry) return { [needs[0]]: needs[1](geometry) };
  throw invalidOption(
    `${Method.type} needs to know where the voxels lie: give a mask or a mesh as the mask option.`,
  );
}

function voxelsByParcel(labels: ArrayLike<number>): Map<number, number[]> {
  const parcels = new Map<number, number[]>();
  Array.from(labels).forEach((label, v) => {
    if (!parcels.get(label)?.push(v)) parcels.set(label, [v]);
  });
  return new Map([...parcels].sort(([a], [b]) => a - b));
}

/** Each subject's correlation with the sum of the others, voxel by voxel; none if voxel counts differ. */
function agreement(subjects: Matrix[]): Float64Array[] | undefined {
  if (subjects.some(({ columns }) => columns !== subjects[0].columns)) return undefined;
  const total = subjects[0].clone();
  for (const { data } of subjects.slice(1)) addScaled(total.data, 1, data, total.data);
  return subjects.map((own) =>
    align.scoreVoxelwise(own, {
      data: addScaled(total.data, -1, own.data),
      shape: [own.rows, own.columns],
    }),
  );
}

/** The inter-subject correlation of held-out samples, by subject and by parcel. */
function breakDown(
  model: align.GroupAlignment,
  test: Map<string, Matrix>,
  settings: Settings,
): Pick<SubjectAlignment, 'subjects' | 'parcels'> {
  const after = agreement([...model.transform(test).values()]) as Float64Array[];
  const before = agreement([...test.values()]);
  const over = (scores: Float64Array[], columns: number[]): number =>
    mean(Float64Array.from(scores, (own) => mean(take(own, columns))));
  const parcels = [...voxelsByParcel(settings.labels ?? [])];
  // A shared response has the same number of components for each parcel, in the labels' order.
  const k = model.method instanceof align.DetSRM ? after[0].length / parcels.length : 0;
  return {
    subjects: [...test.keys()].map((name, s) => ({
      name,
      aligned: mean(after[s]),
      identity: before ? mean(before[s]) : null,
    })),
    parcels: parcels.map(([label, voxels], q) => ({
      name: String(label),
      aligned: over(after, k ? Array.from({ length: k }, (_, j) => q * k + j) : voxels),
      identity: before ? over(before, voxels) : null,
    })),
  };
}

/** Aligns subjects (samples × voxels each, with matching samples) to a template, and scores it. */
export async function alignSubjects(
  given: ReadonlyMap<string, Matrix>,
  options?: AlignSubjectsOptions,
): Promise<SubjectAlignment> {
  const settings = resolveOptions(alignOptions, options);
  const { labels, executor, nJobs, params } = settings;
  const [first] = given.values();
  const subjects = [...given].map(
    ([name, data]) => [name, toMatrix(data, name, { rows: first.rows })] as const,
  );
  const byClass = Object.fromEntries(Object.values(methods).map((one) => [typeOf(one), one]));
  const Method = lookUp({ ...methods, ...byClass }, settings.method);
  if (!Method) throw unknownName('method', settings.method, Object.keys(methods));

  const train = first.rows - Math.round(settings.heldOut * first.rows);
  const test = Math.min(first.rows - train, mostScored);
  if (test < 3 || train < 2) {
    throw invalidInput(
      `Of ${first.rows} samples, ${train} would be fitted and ${test} scored; expected at least 2 and 3. Change the heldOut option.`,
    );
  }
  if (train + test < first.rows) {
    settings.onNote(`Of the held-out samples, the first ${test.toLocaleString('en')} were scored.`);
  }
  const [training, heldOut] = [
    [0, train],
    [train, train + test],
  ].map(([start, end]) => new Map(subjects.map(([name, x]) => [name, viewRows(x, start, end)])));
  const { nIter, scaleTemplate, ...own } = params as align.GroupOptions;
  const method = new Method({
    ...neededParams(Method, viewRows(first, 0, train), settings),
    ...own,
  } as never) as align.BaseAlignment;
  const onProgress = progressOf(settings, 'Aligning');
  const model = await new align.GroupAlignment({
    method,
    labels,
    nIter,
    scaleTemplate,
    executor,
    nJobs,
    onProgress,
  }).fitAsync(training);
  return {
    model,
    method: Method === align.Procrustes ? 'Procrustes' : typeOf(Method),
    samples: { train, test },
    scores: align.scoreAlignment(model, training, heldOut, {
      window: Math.min(9, Math.floor(test / 3)),
    }),
    ...breakDown(model, heldOut, settings),
  };
}
