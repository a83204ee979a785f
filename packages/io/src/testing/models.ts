import { BaseEstimator, Matrix, option } from '@dro/backend';

/** A model that keeps the matrix it is given. */
export class Keeper extends BaseEstimator {
  static type = 'Keeper';
  static options = { share: option.number().default(1) };

  fit(X) {
    return this.setState({ kept: Matrix.from(X) });
  }

  get kept() {
    return this.state.kept;
  }
}

/** Another type of model. */
export class Other extends Keeper {
  static type = 'Other';
}
