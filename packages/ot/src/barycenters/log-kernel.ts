// Products with a Gibbs kernel, in the log domain but at the speed of plain products.
import { Matrix } from '@dro/backend';
import { extent, kernels, log, multiply, scaled, viewRows } from '@dro/backend/internal';
import { rowSoftmax } from '../cost/softmax.ts';
import { DenseCost } from '../cost/stored.ts';

/** The `gibbs` kernel drops factors below e to this power. */
const leastExponent = -700;

/** A sum whose log is above this has lost nothing to the dropped terms. */
const safeExponent = leastExponent + 55;

/** The kernel is stored times this, so that hardly any of its products is subnormal, and slow. */
const lift = 2 ** 990;

/** Unsafe sums that are no further apart than this are made again in one pass. */
const widestGap = 8;

/** The n × m kernel exp(−C/ε), stored about reference tolls so that its rows peak alike. */
export class LogKernel {
  private readonly cost: Matrix;
  private readonly epsilon: number;
  private readonly kernel: Matrix;
  private readonly peaks: Float64Array;
  private reference: Float64Array;
  /** Each vector's exponentials, over the greatest of them; and that one's logarithm. */
  private readonly scalings: Matrix;
  private readonly tops: Float64Array;
  /** kernel·scalingsᵀ, which for a few vectors is twice as fast as its transpose. */
  private readonly products: Matrix;

  /** It applies to `count` vectors at a time. `cost` may hold +∞, and is not copied. */
  constructor(cost: Matrix, epsilon: number, count = 1) {
    const { rows: n, columns: m } = cost;
    [this.cost, this.epsilon, this.kernel] = [cost, epsilon, new Matrix(n, m)];
    [this.scalings, this.products] = [new Matrix(count, m), new Matrix(n, count)];
    [this.peaks, this.reference, this.tops] = [n, m, count].map((size) => new Float64Array(size));
    this.build();
  }

  /** For each row τ of `tolls`, the row of log Σⱼ exp(−τⱼ − Cᵢⱼ/ε). A toll may be +∞. */
  apply(tolls: Matrix, out = new Matrix(tolls.rows, this.cost.rows)): Matrix {
    const { peaks, tops } = this;
    const { data: sums, rows: count, columns: n } = out;
    kernels().gibbs(this.scalings, tops, tolls, this.reference, 1);
    const form = { transposeB: true, alpha: 1 / lift, out: this.products };
    const { data: products } = multiply(this.kernel, this.scalings, form);
    log(products, products);

    for (let k = 0; k < count; k++) {
      const top = tops[k];
      for (let i = 0; i < n; i++) sums[k * n + i] = products[i * count + k] + peaks[i] + top;
    }
    if (extent(products)[0] >= safeExponent) return out;

    let remade = 0;
    for (let k = 0; k < count; k++) remade += this.remake(tolls.row(k), k, out.row(k));
    // A lone vector changes slowly, so it makes a good reference for its successors.
    if (count === 1 && 16 * remade > n) this.recenter(tolls.data);
    return out;
  }

  /** Makes the k-th vector's unsafe sums again, from the cost itself. Returns how many it made. */
  private remake(tolls: Float64Array, k: number, sums: Float64Array): number {
    const { cost, epsilon, peaks } = this;
    const { data: products, columns: count } = this.products;
    const isUnsafe = (i: number): boolean =>
      products[i * count + k] < safeExponent && peaks[i] > -Infinity;
    // The scalings have been used, so their storage is free.
    const potential = scaled(tolls, -epsilon, this.scalings.row(k));
    let remade = 0;
    for (let start = 0; start < cost.rows; start++) {
      if (!isUnsafe(start)) continue;
      let end = start + 1;
      for (let i = end; i < Math.min(end + widestGap, cost.rows); i++) if (isUnsafe(i)) end = i + 1;
      const softmax = rowSoftmax(new DenseCost(viewRows(cost, start, end)), potential, epsilon);
      scaled(softmax, 1 / epsilon, sums.subarray(start, end));
      remade += end - start;
      start = end;
    }
    return remade;
  }

  private recenter(tolls: Float64Array): void {
    const ceiling = extent(tolls.filter(Number.isFinite))[1] - leastExponent;
    this.reference = tolls.map((toll) => Math.min(toll, ceiling));
    this.build();
  }

  private build(): void {
    const { kernel, peaks, epsilon } = this;
    kernels().gibbs(kernel, peaks, this.cost, scaled(this.reference, -epsilon), epsilon);
    scaled(peaks, 1 / epsilon, peaks);
    scaled(kernel.data, lift, kernel.data);
  }
}
