// What a row gains by moving, when it pays for the move and for its distance from a centre.
import { Matrix } from '@dro/backend';
import {
  addScaled,
  asColumn,
  dot,
  gram,
  matVec,
  multiply,
  range,
  vstack,
} from '@dro/backend/internal';
import { Expression, started } from '../program/expression.ts';
import type { Hessian } from '../program/hessian.ts';
import { fromRows, gatherRows, type Jacobian, widthOf } from '../program/jacobian.ts';
import { type Curvature, type Move, type Movers, RowMove } from './row-move.ts';

/** The best move of every row, as a function of the stacked inputs (θ, λ₁, λ₂). */
class BestMove extends Expression {
  readonly #rows: RowMove[];
  readonly #widths: Movers['widths'];
  /** n × (d + 2): the derivatives in the inputs. */
  readonly #slopes: Matrix;
  readonly #slopeRows: Float64Array[];
  readonly #curvature: Curvature;
  /** Room for one row's change. */
  readonly #turn: Move;

  constructor(inputs: readonly Expression[], signs: Float64Array, movers: Movers) {
    super(signs.length, inputs);
    const { offsets, dualNorm, widths } = movers;
    this.#rows = Array.from(signs, (sign, i) => new RowMove(offsets.row(i), sign, dualNorm));
    this.#widths = widths;
    const [n, width] = [signs.length, inputs[0].length + 2];
    this.#slopes = new Matrix(n, width);
    this.#slopeRows = this.#rows.map((_, i) => this.#slopes.row(i));
    const [plus, minus] = [new Matrix(n, width), new Matrix(dualNorm === 2 ? n : 1, width)];
    this.#curvature = { arrow: new Matrix(width, width), plus, minus };
    this.#turn = { delta: new Float64Array(offsets.columns), squares: 0, length: 0 };
  }

  evaluate(level: number): void {
    const point = this.#joined('value');
    if (!point.subarray(-2).every((lambda) => lambda > 0)) return void this.value.fill(Infinity);
    const [kink, wall] = [level * this.#widths.kink, level * this.#widths.wall];
    this.#rows.forEach((row, i) => {
      this.value[i] = row.solve(point, kink, wall);
      row.slopesOf(row, this.#slopeRows[i]);
    });
  }

  pullBack(hessian: Hessian): void {
    this.#handBack('weight', matVec(this.#slopes, this.weight, { transpose: true }));
    const inputs = this.#inputRows();
    const { arrow, plus, minus } = this.#curvature;
    for (const part of [arrow, plus, minus]) part.data.fill(0);
    this.#rows.forEach((row, i) =>
      row.addCurvature(Math.max(this.weight[i], 0), this.#curvature, i),
    );
    const lambda1 = arrow.rows - 2;
    for (let j = 0; j < lambda1; j++) arrow.set(j, lambda1, arrow.get(lambda1, j));
    const local = gram(plus, { out: arrow, accumulate: true });
    addScaled(local.data, -1, gram(minus).data, local.data);
    hessian.addMatrix(1, multiply(inputs, multiply(local, inputs), { transposeA: true }));
  }

  override bias(): number {
    return this.#rows.reduce((total, row, i) => total + this.weight[i] * row.bias, 0);
  }

  pushForward(): void {
    matVec(this.#slopes, this.#joined('change'), { out: this.change });
  }

  /** Any move gives an affine minorant. This takes the one that the step predicts. */
  certify(): number {
    const [point, step] = [this.#joined('value'), this.#joined('change')];
    const [total, slopes] = [new Float64Array(step.length), new Float64Array(step.length)];
    let slack = 0;
    this.#rows.forEach((row, i) => {
      const y = this.multiplier[i];
      if (!(y > 0)) return;
      const move = row.predict(step, this.weight[i] / y, this.#turn);
      const offset = row.slopesOf(move, slopes);
      slack += y * (this.value[i] - dot(slopes, point) - offset);
      addScaled(total, y, slopes, total);
    });
    this.#handBack('multiplier', total);
    return slack;
  }

  protected differentiate(): Jacobian {
    return fromRows(multiply(this.#slopes, this.#inputRows()));
  }

  #joined(field: 'value' | 'change'): Float64Array {
    return vstack(this.inputs.map((input) => asColumn(input[field]))).data;
  }

  #handBack(field: 'weight' | 'multiplier', all: Float64Array): void {
    let top = 0;
    for (const { [field]: part, length } of this.inputs) {
      addScaled(part, 1, all.subarray(top, (top += length)), part);
    }
  }

  /** The Jacobian of the stacked inputs, written out. */
  #inputRows(): Matrix {
    const width = widthOf(this.inputs.flatMap(({ jacobian }) => jacobian));
    const rows = new Matrix(this.#slopes.columns, width);
    let top = 0;
    for (const { jacobian, length } of this.inputs) {
      gatherRows(jacobian, range(top, (top += length)), 1, rows);
    }
    return rows;
  }
}

/** For each row, max over δ of signs[i]·(θ, −1)·δ − λ₁‖vᵢ + δ‖₂² − λ₂‖δ‖. */
export function bestMove(
  inputs: readonly [theta: Expression, lambda1: Expression, lambda2: Expression],
  signs: Float64Array,
  movers: Movers,
): Expression {
  return started(new BestMove(inputs, signs, movers));
}
