// The one interface that algorithms are written against, and that every back end implements.
//
// Kernels write into storage that the caller gives, outputs first. They trust their shapes: the
// functions in `linalg/` check them. An output may not overlap an input unless its comment says so.

/** A back end, or `auto` for the best one available. */
export type BackendName = 'auto' | 'native' | 'js' | 'gpu';

/** What a back end runs on. */
export interface BackendInfo {
  name: Exclude<BackendName, 'auto'>;
  /** The most threads that a kernel will use. */
  threads: number;
  /** The vector instructions in use: `avx512`, `avx2`, `neon` or `none`. */
  simd: string;
  /** Where the arithmetic happens: `cpu` or `gpu`. With no GPU, the gpu back end runs on `cpu`. */
  device: string;
  /** Why this back end is the one in use. */
  reason: string;
}

/** A row-major float64 matrix in the host's memory. */
export interface Dense {
  readonly data: Float64Array;
  readonly rows: number;
  readonly columns: number;
}

/**
 * A handle on a matrix that stays where a back end computes, so that an operand used in every
 * iteration is transferred once. Only the back end that made it can read it.
 */
export interface Resident {
  readonly rows: number;
  readonly columns: number;
  /** Frees the device's copy. Releasing twice is harmless. */
  release(): void;
}

/** A large operand: in the host's memory, or already on the device. */
export type Operand = Dense | Resident;

/** Moves operands to and from where the back end computes. On a CPU, neither copies. */
export interface DeviceKernels {
  /** The relative rounding error of work on resident operands. Above 2⁻⁵², finish on the CPU. */
  readonly roundoff: number;
  /** `matrix` must not change while the handle is in use. */
  upload(matrix: Dense): Resident;
  download(operand: Operand): Dense;
}

/** How the operands of a product are read, and how it is stored. */
export interface ProductForm {
  transposeA?: boolean;
  transposeB?: boolean;
  /** A factor on the product; 1 by default. */
  alpha?: number;
  /** Add to the output, in place of overwriting it. */
  accumulate?: boolean;
  /** The back end's `roundoff` will do, so a large product may be sent to its device. */
  rounded?: boolean;
}

/**
 * Products and distances: in float64 unless an operand is resident. NaN and infinities spread as IEEE
 * arithmetic has it.
 */
export interface ProductKernels {
  /** out = α·op(a)·op(b). */
  multiply(out: Dense, a: Operand, b: Operand, form: ProductForm): void;
  /** out = aᵀa, or aaᵀ if `ofRows`: exactly symmetric, in half the work of a product. */
  gram(out: Dense, a: Operand, form: { ofRows?: boolean; accumulate?: boolean }): void;
  /** outᵢⱼ = ‖xᵢ − yⱼ‖², summed from the differences, so nothing cancels. */
  squaredDistances(out: Dense, x: Operand, y: Operand): void;
}

/**
 * Factorisations, always in float64 on the CPU. Operands are finite, not empty and of moderate
 * scale. Those that return a boolean return false where they fail. Signs are arbitrary.
 */
export interface FactorKernels {
  /** a = lower·lowerᵀ, from a's lower triangle. False unless a is positive definite. */
  cholesky(lower: Dense, a: Dense): boolean;
  /** Overwrites b with the solution of op(t)·x = b. Reads one triangle of t. */
  solveTriangular(b: Dense, t: Dense, form: { lower: boolean; transpose: boolean }): void;
  /** Thin: for m × n and k = min(m, n), q is m × k and r is k × n. With no q, only r is formed. */
  qr(q: Dense | null, r: Dense, a: Dense): void;
  /** a = vectors·diag(values)·vectorsᵀ, ascending, from a's lower triangle. */
  eigh(values: Float64Array, vectors: Dense, a: Dense): boolean;
  /** Thin: a = u·diag(s)·vᵀ, descending. */
  svd(u: Dense, s: Float64Array, v: Dense, a: Dense): boolean;
}

/** Passes over vectors, in float64 on the CPU. */
export interface VectorKernels {
  /** `out` may be `x`. */
  exp(out: Float64Array, x: Float64Array): void;
  /** `out` may be `x`. */
  log(out: Float64Array, x: Float64Array): void;
  sum(x: Float64Array): number;
  dot(x: Float64Array, y: Float64Array): number;
  /** The least and greatest entries: both NaN if any entry is, and [∞, −∞] if there are none. */
  extent(x: Float64Array): [min: number, max: number];
}

/** Numbers in ascending order, and the index that each came from. */
export interface Sorted {
  sorted: Float64Array;
  order: Int32Array;
}

/** Sorting. */
export interface SortKernels {
  /** `x` holds no NaN. Ties keep their order, and the two zeros tie. */
  sort(out: Sorted, x: Float64Array): void;
}

/**
 * A distance between points s and t, over the coordinates where they differ and whose weight w is
 * positive: Σ w|s − t|, max |s − t|, Σ w|s − t|/(|s| + |t|), Σ w, or Σ w(s − t)²/(s + t).
 */
export type Comparison = 'absolute' | 'largest' | 'relative' | 'unequal' | 'chiSquare';

/** Distances that no product gives, in float64 on the CPU. */
export interface ComparisonKernels {
  /** outᵢⱼ = the comparison of the finite points xᵢ and yⱼ. */
  compare(out: Dense, x: Dense, y: Dense, weights: Float64Array, comparison: Comparison): void;
}

/** The cost scale·‖xᵢ − yⱼ‖², or scale·‖xᵢ − yⱼ‖ if `root`, computed as it is read. */
export interface PointCost<Points = Dense> {
  readonly x: Points;
  readonly y: Points;
  readonly scale: number;
  readonly root: boolean;
}

/** An n × m cost C, for n, m ≥ 1. An entry may be +∞, which forbids its pair. */
export type CostOperand<Stored = Dense> = Stored | PointCost<Stored>;

/** The weights Wᵢⱼ = exp((gⱼ − Cᵢⱼ)/ε), stored as exp(peaksᵢ/ε)·kernelᵢⱼ·scalingsⱼ. */
export interface StoredWeights {
  readonly kernel: Dense;
  readonly peaks: Float64Array;
  readonly scalings: Float64Array;
}

/** Row i of a plan is row i of W, scaled to the mass exp(logMassesᵢ + rate·softmaxᵢ). */
export interface RowRule {
  readonly epsilon: number;
  readonly logMasses: Float64Array;
  readonly rate: number;
}

/** What a sweep finds. A row of W that is all zero has a softmax of −∞, and no mass. */
export interface SweepSums {
  /** ε log Σⱼ Wᵢⱼ, for each row. */
  readonly softmax: Float64Array;
  /** The plan's column sums. */
  readonly columnSums: Float64Array;
}

/** Eight entries for each row and each column of a cost: one from each class of indices modulo 8. */
export interface Candidates {
  /** n × 8: for each row, a column from each class, or −1. */
  readonly ofRows: Int32Array;
  /** 8 × m: from each class, a row for each column, or −1. */
  readonly ofColumns: Int32Array;
}

/** The passes of optimal transport, in float64 on the CPU. A potential gⱼ may be −∞. */
export interface TransportKernels {
  /** peaksᵢ = maxⱼ (gⱼ − Cᵢⱼ) and kernelᵢⱼ = exp((gⱼ − Cᵢⱼ − peaksᵢ)/ε), or 0 below e⁻⁷⁰⁰. */
  gibbs(
    kernel: Dense,
    peaks: Float64Array,
    cost: CostOperand,
    g: Float64Array,
    epsilon: number,
  ): void;
  /** Both half-steps, in one pass over the kernel. */
  sweep(out: SweepSums, weights: StoredWeights, rule: RowRule): void;
  /** The same, with each row of W made from the cost, used and dropped. */
  streamSweep(out: SweepSums, cost: CostOperand, g: Float64Array, rule: RowRule): void;
  /** Overwrites the kernel with P = diag(u)·kernel·diag(v), and returns ⟨P, C⟩, where 0·∞ is 0. */
  scaleToPlan(kernel: Dense, u: Float64Array, v: Float64Array, cost: CostOperand): number;
  /**
   * In each class, the entry of least Cᵢⱼ − fᵢ − gⱼ below `ceiling`. Of tied entries, a column takes
   * the first. Row i takes the first from its (7919·i)-th whole group of 8 on, round the groups, so
   * that rows of equal costs do not all choose the same columns.
   */
  cheapest(out: Candidates, cost: Dense, f: Float64Array, g: Float64Array, ceiling: number): void;
}

/** The rows or the columns of the plan exp((f⊕g − C)/ε), whose mass is about 1. */
export interface SinkhornSide {
  /** f or g. */
  readonly potential: Float64Array;
  /** The logarithms of the marginal's targets, which sum to 1. Each falls by its potential's rise/ρ. */
  readonly logTargets: Float64Array;
  /** `Infinity` for a constraint. */
  readonly rho: number;
}

/** Sinkhorn's algorithm with the cost and every iterate on a device, at the device's precision. */
export interface DeviceSinkhorn {
  /** Sets ε and the iterate. */
  start(epsilon: number, rows: SinkhornSide, columns: SinkhornSide): void;
  /**
   * Sweeps up to `sweeps` times, until `isOver`, with steps about `relaxation` times Sinkhorn's (from
   * 1 to below 2). Its only transfer is what it returns: the columns' L1 error at each sweep.
   */
  run(sweeps: number, relaxation: number, isOver: () => boolean): Float64Array;
  /** g, up to a constant. */
  potential(): Float64Array;
  /** Frees all that is on the device. Releasing twice is harmless. */
  release(): void;
}

/** A back end. */
export interface Kernels
  extends
    DeviceKernels,
    ProductKernels,
    ComparisonKernels,
    FactorKernels,
    VectorKernels,
    SortKernels,
    TransportKernels {
  describe(): Omit<BackendInfo, 'reason'>;
  /** Only where there is a device. Costs between points are computed `bandHeight` rows at a time. */
  prepareSinkhorn?(cost: CostOperand, bandHeight: number): DeviceSinkhorn;
}
