import { backendInfo, type Matrix, type SolverReport } from '@dro/backend';
import { cite, type Paper } from '../result/citations.ts';
import { OTResult, type OTResultFields, type VectorPair } from '../result/result.ts';
import type { BlockDescent } from './block-descent.ts';

/** The gradients of an across-spaces value. A linear cost that was not given has none. */
export interface AcrossSpacesGradients {
  X: Matrix;
  Y: Matrix;
  wxSamp: Float64Array;
  wxFeat: Float64Array;
  wySamp: Float64Array;
  wyFeat: Float64Array;
  MSamp?: Matrix;
  MFeat?: Matrix;
}

/** The fields of an {@link AcrossSpacesResult}, where `plan` and `potentials` are the samples'. */
export type AcrossSpacesFields<Gradients> = OTResultFields<Gradients> & {
  value: number;
  plan: Matrix;
  piFeat: Matrix;
  dualsFeature?: VectorPair;
};

/** The answer to a problem with two plans. `value` is their objective, and `valueQuad` its first term. */
export class AcrossSpacesResult<Gradients = AcrossSpacesGradients> extends OTResult<Gradients> {
  declare readonly value: number;
  /** The plan P between the rows, which is also `plan`. */
  readonly piSamp: Matrix;
  /** The plan Q between the columns. */
  readonly piFeat: Matrix;
  /** The last potentials of P's block, which are also `potentials`. */
  readonly dualsSample?: VectorPair;
  /** The last potentials of Q's block. */
  readonly dualsFeature?: VectorPair;

  constructor({ piFeat, dualsFeature, ...fields }: AcrossSpacesFields<Gradients>) {
    super(fields);
    this.piSamp = fields.plan;
    this.piFeat = piFeat;
    this.dualsSample = this.potentials;
    this.dualsFeature = dualsFeature;
  }
}

/** The result of a finished descent, with its values times `factor`. */
export function resultOf<Gradients>(
  descent: BlockDescent,
  { error, ...report }: SolverReport & { error: number[] },
  { gradients, papers, factor = 1 }: { gradients?: Gradients; papers: Paper[]; factor?: number },
): AcrossSpacesResult<Gradients> {
  const { P, Q } = descent;
  const { value, valueQuad, valueLinear } = descent.values();
  return new AcrossSpacesResult({
    ...report,
    value: factor * value,
    valueQuad: factor * valueQuad,
    valueLinear: factor * valueLinear,
    plan: P.plan,
    piFeat: Q.plan,
    potentials: P.potentials,
    dualsFeature: Q.potentials,
    gradients,
    log: { method: 'block_descent', error },
    backend: backendInfo().name,
    citation: cite(papers),
  });
}
