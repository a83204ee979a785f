import {
  DroError,
  type Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type Resolved,
} from '@dro/backend';
import { describeValue, invalidInput, suggest, toMatrix } from '@dro/backend/internal';
import { meanOf } from '../means.ts';
import { type BaseAlignment, reversed } from '../methods/base.ts';
import { createMethod } from '../methods/choice.ts';
import { applyMap, located } from '../methods/inner.ts';
import { type DetSRM, isSRM } from '../methods/srm.ts';
import { Aligner, alignmentOptions, assemble, type Common, toMember, type Work } from './base.ts';
import type { Plan } from './fit-task.ts';
import { Parcels } from './parcels.ts';
import { buildTemplate, fitMembers } from './plans.ts';
import { checkEqual, isMap, nameOf, readSubjects, type Subjects } from './subjects.ts';

/** What the subjects are aligned to: their template, the template of the others, or a matrix. */
export type Target = 'template' | 'leave_one_subject_out' | MatrixLike;

const options = {
  ...alignmentOptions,
  /** The rounds that refine a template. Default 2. */
  nIter: option.integer({ min: 0 }).default(2),
  /** Whether to keep the template at the subjects' mean norm. Default false. */
  scaleTemplate: option.boolean().default(false),
};

/** The options of {@link GroupAlignment}. `executor` and `nJobs` act in `fitAsync`. */
export type GroupOptions = OptionsOf<typeof options>;

interface State extends Common {
  subjects: Map<string, { voxels: number; map: BaseAlignment }>;
  /** The template or the given matrix; null after leaving one subject out. */
  target: Matrix | null;
  targetIsTemplate: boolean;
}

/** The key of the step that `predictSubject` shares with `scoreAlignment`. */
export const projectOnto = Symbol.for('dro.align.projectOnto');

const targetOption = option.choice('template', 'leave_one_subject_out').required();

/** Aligns several subjects to a common space, parcel by parcel. */
export class GroupAlignment extends Aligner<GroupOptions, Resolved<typeof options>, State> {
  static override readonly type = 'GroupAlignment';
  static override readonly options = options;

  /** The template that every subject was fitted to; null unless the target was `'template'`. */
  get template(): Matrix | null {
    return this.state.targetIsTemplate ? this.state.target : null;
  }

  /** Each subject's fitted method or, with several parcels, its `PiecewiseAlignment`. */
  get fittedEstimators(): Map<string, BaseAlignment> {
    return new Map([...this.state.subjects].map(([subject, { map }]) => [subject, map]));
  }

  /** Learns each subject's map to the target, on this thread. */
  fit(X: Subjects, y: Target = 'template'): this {
    return this.setState(this.run(this.onBackend(() => this.prepare(X, y))));
  }

  /** The same as `fit`, with the subjects and parcels shared out by `executor` or `nJobs`. */
  async fitAsync(X: Subjects, y: Target = 'template'): Promise<this> {
    return this.setState(await this.runAsync(this.onBackend(() => this.prepare(X, y))));
  }

  /** Moves data of any fitted subjects to the target's space. A `Map` gives a `Map`. */
  transform(X: Map<string, MatrixLike>): Map<string, Matrix>;
  transform(X: Record<string, MatrixLike>): Record<string, Matrix>;
  transform(X: Subjects): Subjects<Matrix>;
  transform(X: Subjects): Subjects<Matrix> {
    const aligned = this.align(X, 'X');
    return isMap(X) ? aligned : Object.fromEntries(aligned);
  }

  /**
   * Predicts a new subject's test data from the fitted subjects' `XTest`, given that subject's
   * training rows `YNew`.
   */
  predictSubject(XTest: Subjects, YNew: MatrixLike): Matrix {
    this.commonTarget();
    const aligned = this.align(XTest, 'XTest');
    checkEqual(aligned, 'rows', 'XTest');
    return this[projectOnto](meanOf([...aligned.values()]), YNew, 'YNew');
  }

  /** Moves `signal` from the target's space to that of the subject whose training rows are given. */
  [projectOnto](signal: Matrix, training: MatrixLike, name: string): Matrix {
    const target = this.commonTarget();
    const { method, labels } = this.state;
    const parcels = new Parcels(labels ?? undefined, method);
    const data = toMatrix(training, name, { rows: target.rows });
    const subject = toMember(data, { name, place: name }, parcels, method);
    const targets = parcels.splitTarget(target, 'The target');
    const methods = parcels.methods(method[reversed]?.() ?? method);

    // DetSRM is fitted as usual and inverted. Any other method is fitted the other way round.
    const plan = (function* (): Plan<{ maps: BaseAlignment[] }> {
      const [from, to] = isSRM(method) ? [subject.parts, targets] : [targets, subject.parts];
      const [maps] = yield* fitMembers(methods, [{ ...subject, parts: from }], to, 'map');
      return { maps };
    })();
    const { maps } = this.run({ total: methods.length, plan }, { backend: this.params.backend });
    return this.onBackend(() => {
      const parts = parcels.splitTarget(signal, 'The aligned data').map((part, j) => {
        if (isSRM(method)) return (maps[j] as DetSRM).inverseTransform(part);
        return applyMap(maps[j], part, subject.parts[j].columns);
      });
      return parcels.join(parts);
    });
  }

  protected maps(): Iterable<BaseAlignment> {
    return this.fittedEstimators.values();
  }

  private commonTarget(): Matrix {
    if (this.state.target) return this.state.target;
    throw new DroError(
      'NOT_FITTED',
      "After 'leave_one_subject_out' the subjects share no space to predict from. Fit to " +
        "'template', or to a matrix.",
    );
  }

  private align(X: Subjects, name: string): Map<string, Matrix> {
    const { subjects } = this.state;
    return this.onBackend(() => {
      const aligned = new Map<string, Matrix>();
      for (const [subject, data] of readSubjects(X, name)) {
        const fitted = subjects.get(subject);
        if (!fitted) {
          const hint = suggest(subject, [...subjects.keys()]);
          throw invalidInput(
            `Subject ${describeValue(subject)} was not among those fitted.${hint}`,
          );
        }
        if (data.columns !== fitted.voxels) {
          const found = `${nameOf(name, subject)} has ${data.columns} columns`;
          throw invalidInput(`${found}; it was fitted with ${fitted.voxels}.`);
        }
        aligned.set(
          subject,
          located(`Subject '${subject}'`, () => applyMap(fitted.map, data)),
        );
      }
      return aligned;
    });
  }

  private prepare(X: Subjects, y: Target): Work<Omit<State, 'status'>> {
    const { labels, nIter, scaleTemplate } = this.params;
    const kind = typeof y === 'string' ? targetOption.parse(y, 'y') : 'matrix';
    const method = createMethod(this.params.method);
    const parcels = new Parcels(labels, method);

    const data = readSubjects(X, 'X', kind === 'leave_one_subject_out' ? 2 : 1);
    checkEqual(data, 'rows', 'X', 'Rows must correspond across subjects.');
    if (kind !== 'matrix' && !labels && !isSRM(method)) {
      checkEqual(data, 'columns', 'X', "Only 'srm' builds a template from unequal voxel counts.");
    }
    const members = [...data].map(([subject, matrix]) => {
      const names = { name: nameOf('X', subject), place: `Subject '${subject}'` };
      return toMember(matrix, names, parcels, method);
    });
    const [{ rows, columns: voxels }] = data.values();
    const given = kind === 'matrix' ? toMatrix(y, 'y', { rows }).clone() : null;
    const methods = parcels.methods(method);

    function* plan(): Plan<Omit<State, 'status'>> {
      const maps: BaseAlignment[][] = [];
      let target = given;
      if (kind === 'leave_one_subject_out') {
        for (const member of members) {
          const others = members.filter((other) => other !== member);
          const template = yield* buildTemplate(methods, others, { nIter, scaleTemplate });
          maps.push(...(yield* fitMembers(methods, [member], template, 'map')));
        }
      } else {
        const targets = given
          ? parcels.splitTarget(given, 'y')
          : yield* buildTemplate(methods, members, { nIter, scaleTemplate });
        target ??= parcels.joinTargets(targets);
        maps.push(...(yield* fitMembers(methods, members, targets, 'map')));
      }
      const subjects = new Map(
        [...data].map(([subject, { columns }], i) => [
          subject,
          { voxels: columns, map: assemble(labels, methods, maps[i]) },
        ]),
      );
      const targetIsTemplate = kind === 'template';
      return { method, labels: labels ?? null, voxels, subjects, target, targetIsTemplate };
    }

    const m = members.length;
    const rounds = { matrix: 0, template: nIter, leave_one_subject_out: nIter * (m - 1) }[kind];
    return { total: m * (rounds + 1) * methods.length, plan: plan() };
  }
}
