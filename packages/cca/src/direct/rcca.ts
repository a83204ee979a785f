import { MCCA } from './mcca.ts';

/**
 * Ridge CCA (Vinod, 1976), for two views. `c` runs from `CCA` at 0 to `PLS` at 1, and a ridge λ
 * added to the covariance is c = λ / (1 + λ).
 */
export class rCCA extends MCCA {
  static override readonly type = 'rCCA';
  static override readonly viewCount = 2;
}
