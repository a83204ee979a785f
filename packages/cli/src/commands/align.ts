import type { Geometry } from '@dro/align';
import type { Matrix } from '@dro/backend';
import { invalidInput, invalidOption, messageOf } from '@dro/backend/internal';
import * as io from '@dro/io';
import { mkdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { alignSubjects, type SubjectAlignment } from '../analysis/align.ts';
import { finiteMatrix, numberColumns } from '../analysis/columns.ts';
import { counted, figure, type Printable, textTable } from '../format.ts';
import type { Context, Outcome } from '../program/context.ts';
import { checkDistinct } from '../program/outputs.ts';

const isNifti = (path: string): boolean => /\.nii(\.gz)?$/i.test(path);
const isGifti = (path: string): boolean => /\.gii(\.gz)?$/i.test(path);

/** The files' names without their endings, numbered if they would not all differ. */
function subjectNames(paths: readonly string[]): string[] {
  const names = paths.map((path) => basename(path).replace(/\.\w+(\.gz)?$/i, ''));
  const clash =
    new Set([...names, 'template'].map((name) => name.toLowerCase())).size <= names.length;
  return clash ? names.map((name, k) => `${k + 1}-${name}`) : names;
}

async function readSamples(context: Context, path: string, mask?: io.NiftiImage): Promise<Matrix> {
  if (isGifti(path)) return io.readGiftiSeries(path);
  if (isNifti(path)) {
    if (mask) return io.readMasked(path, mask);
    throw invalidOption(
      `${path} is a NIfTI image, so --mask or --labels must name a NIfTI image too.`,
    );
  }
  if (/\.np[yz](\.gz)?$/i.test(path)) return io.readMatrix(path, context.args.reader);
  const table = await context.table(path);
  return finiteMatrix(
    table,
    numberColumns(table, path, (note) => context.terminal.note(note)),
    path,
  );
}

async function readParcels(
  context: Context,
  path: string,
  mask?: io.NiftiImage,
): Promise<ArrayLike<number>> {
  if (isNifti(path)) return io.readLabels(path, mask);
  const { data, rows, columns } = await readSamples(context, path);
  if (Math.min(rows, columns) === 1 && data.every(Number.isInteger)) return data;
  throw invalidInput(
    `${path} must hold one row or column of whole numbers, a label for each voxel.`,
  );
}

function scoreRows({ scores }: SubjectAlignment): Printable[][] {
  return (
    [
      ['Inter-subject correlation', scores.interSubjectCorrelation],
      ['Prediction from the others (correlation)', scores.voxelwiseCorrelation],
      [`Segment matching (chance ${figure(scores.chance, 2)})`, scores.timeSegmentMatching],
    ] as const
  ).map(([name, { identity, aligned }]) => [name, identity, aligned]);
}

function findingOf({ method, subjects, scores, samples }: SubjectAlignment): string {
  const { aligned, identity } = scores.interSubjectCorrelation;
  const [before, after] = [figure(identity ?? NaN, 2), figure(aligned, 2)];
  const what = `the correlation between ${subjects.length} subjects, on ${counted(samples.test, 'held-out sample')},`;
  if (identity === null || before === after) return `${method} leaves ${what} at ${after}.`;
  return `${method} ${aligned > identity ? 'raises' : 'lowers'} ${what} from ${before} to ${after}.`;
}

/** `dro align`. */
export async function run(context: Context): Promise<Outcome> {
  const { args } = context;
  const [labelsPath, folder] = [args.text('labels'), args.text('out')];
  const maskPath =
    args.text('mask') ?? (labelsPath && isNifti(labelsPath) ? labelsPath : undefined);
  const names = subjectNames(args.operands);
  if (folder) {
    const files = [...names, 'template'].flatMap((name) =>
      [`${name}.npy`, `${name}.nii.gz`].slice(0, args.operands.every(isNifti) ? 2 : 1),
    );
    await checkDistinct(
      args,
      files.map((file) => join(folder, file)),
    );
  }
  const mask = maskPath && !isGifti(maskPath) ? await io.readNifti(maskPath) : undefined;
  const geometry: Geometry | undefined =
    maskPath && !mask ? await io.readGiftiSurface(maskPath) : mask;
  const subjects = new Map<string, Matrix>();
  for (const [k, path] of args.operands.entries())
    subjects.set(names[k], await readSamples(context, path, mask));
  const found = await alignSubjects(subjects, {
    ...(await context.runOptions()),
    geometry,
    method: args.text('method'),
    labels: labelsPath === undefined ? undefined : await readParcels(context, labelsPath, mask),
    heldOut: args.number('held-out'),
  });

  /** The scores are in, so the maps that are written may use every sample. */
  async function write(out: string): Promise<void> {
    const model = await found.model.clone().fitAsync(subjects);
    await mkdir(out, { recursive: true }).catch((error) => {
      throw invalidInput(`Cannot make the folder ${out}: ${messageOf(error)}.`);
    });
    const inBrain = args.operands.every(isNifti) && found.method !== 'DetSRM' ? mask : undefined;
    for (const [name, x] of [
      ...model.transform(subjects),
      ['template', model.template as Matrix] as const,
    ]) {
      await (inBrain
        ? io.writeNifti(join(out, `${name}.nii.gz`), io.unmask(x, inBrain))
        : io.writeNpy(join(out, `${name}.npy`), x));
    }
  }

  const { model, ...json } = found;
  const finding = findingOf(found);
  const heading = ['Held-out score', 'Unaligned', 'Aligned'];
  return {
    json: { ...json, status: model.status },
    text: `${finding}\n\n${textTable(heading, scoreRows(found))}`,
    write,
    report: async () =>
      (await import('../reports/align.ts')).alignReport(found, finding, [
        heading,
        ...scoreRows(found),
      ]),
  };
}
