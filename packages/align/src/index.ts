export { BaseAlignment } from './methods/base.ts';
export { Identity, type IdentityOptions } from './methods/identity.ts';
export {
  ScaledOrthogonalAlignment as Procrustes,
  type ProcrustesOptions,
  ScaledOrthogonalAlignment,
} from './methods/procrustes.ts';
export { RidgeAlignment, type RidgeOptions } from './methods/ridge.ts';
export { DetSRM, type DetSRMOptions } from './methods/srm.ts';
export { SearchlightAlignment, type SearchlightOptions } from './methods/searchlight.ts';

export { FUGWAlignment, type FUGWOptions } from './transport/fugw.ts';
export { OptimalTransport, type OptimalTransportOptions } from './transport/optimal-transport.ts';
export { SparseUOT, type SparseUOTOptions } from './transport/sparse-uot.ts';
export { SpectralOT, type SpectralOTOptions } from './transport/spectral-ot.ts';

export type { AlignmentOptions } from './groups/base.ts';
export { GroupAlignment, type GroupOptions, type Target } from './groups/group.ts';
export { PairwiseAlignment } from './groups/pairwise.ts';
export type { PiecewiseAlignment } from './groups/piecewise.ts';
export type { Subjects } from './groups/subjects.ts';

export { type EmbeddingOptions, getLaplacianEmbedding } from './geometry/eigenmodes.ts';
export { type Geometry, getAdjacency, getDistances } from './geometry/geometry.ts';
export { getLabels, type LabelOptions } from './parcellation/labels.ts';

export {
  type AlignmentScores,
  scoreAlignment,
  type Scored,
  scorePairwise,
} from './scores/held-out.ts';
export { interSubjectCorrelation } from './scores/inter-subject.ts';
export { timeSegmentMatching } from './scores/segments.ts';
export { scoreVoxelwise } from './scores/voxelwise.ts';
export { type Simulation, type SimulationOptions, simulateSubjects } from './simulate.ts';
