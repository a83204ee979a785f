export { BaseAlignment } from './methods/base.ts';
export { Identity, type IdentityOptions } from './methods/identity.ts';
export {
  ScaledOrthogonalAlignment as Procrustes,
  type ProcrustesOptions,
  ScaledOrthogonalAlignment,
} from './methods/procrustes.ts';
export { RidgeAlignment, type RidgeOptions } from './methods/ridge.ts';
export { DetSRM, type DetSRMOptions } from './methods/srm.ts';
export { scoreVoxelwise } from './scores/voxelwise.ts';
