import {
  BaseEstimator,
  DroError,
  type EstimatorClass,
  type Matrix,
  option,
  type OptionsOf,
  Random,
  type Resolved,
} from '@dro/backend';
import { invalidOption, isRecord, runTasks, runTasksSync, toRecord } from '@dro/backend/internal';
import type { MultiviewModel } from '../model/base.ts';
import type { FitData } from '../model/fit-data.ts';
import type { Views } from '../model/views.ts';
import { modelClasses } from '../models.ts';
import { type CandidateResult, candidateTask, rankCandidates, type Trial } from './candidates.ts';
import { foldOptions, makeFolds, scoreOn, type Validation } from './folds.ts';
import {
  type Candidate,
  candidateAt,
  configure,
  countCandidates,
  drawDistinct,
  gridOption,
} from './grid.ts';
import { isMultiviewModel, readSubject } from './subject.ts';

const searchOptions = {
  /** The model whose options are searched. It is copied, and never fitted. */
  estimator: option
    .custom<MultiviewModel>('a multi-view model, such as new rCCA()', isMultiviewModel, (model) =>
      model.clone(),
    )
    .required(),
  /** The options to try: a grid, or several in turn. */
  paramGrid: gridOption.required().formerly('param_distributions'),
  /** Fit the best candidate to all the rows. Default true. */
  refit: option.boolean().default(true),
  ...foldOptions,
};

const randomizedOptions = {
  ...searchOptions,
  /** How many points to draw, without replacement; all of them, if there are fewer. Default 10. */
  nCandidates: option.integer({ min: 1 }).default(10).formerly('n_iter'),
};

/** The options of `GridSearchCV`. */
export type GridSearchOptions = Omit<OptionsOf<typeof searchOptions>, 'estimator'>;

/** The options of `RandomizedSearchCV`. */
export type RandomizedSearchOptions = Omit<OptionsOf<typeof randomizedOptions>, 'estimator'>;

interface SearchState {
  cvResults: CandidateResult[];
  bestIndex: number;
  bestEstimator?: MultiviewModel;
}

type SearchParams = Resolved<typeof searchOptions>;

interface Plan {
  candidates: Candidate[];
  trials: Trial[];
  options: SearchParams & { shared: Validation };
}

/** Chooses a model's options by cross-validation. */
export abstract class Search<
  Options extends object,
  Params extends SearchParams,
> extends BaseEstimator<Options & { estimator?: MultiviewModel }, Params, SearchState> {
  constructor(model: MultiviewModel, options?: Options) {
    // `clone` and `fromJSON` pass one object, which holds the model.
    const whole = isRecord(model) && !isMultiviewModel(model) && options === undefined;
    super((whole ? model : { ...toRecord(options), estimator: model }) as Options);
  }

  protected static override nestedClasses(): readonly EstimatorClass[] {
    return modelClasses();
  }

  /** Every candidate's scores, in the order tried. */
  get cvResults(): CandidateResult[] {
    return this.state.cvResults;
  }

  /** The place of the highest mean score in `cvResults`; the first, on ties. */
  get bestIndex(): number {
    return this.state.bestIndex;
  }

  /** The best candidate, with the grid's own keys. */
  get bestParams(): Candidate {
    return this.cvResults[this.bestIndex].params;
  }

  /** Its mean held-out score. */
  get bestScore(): number {
    return this.cvResults[this.bestIndex].meanTestScore;
  }

  /** The best candidate fitted to all the rows, unless `refit` is false. */
  get bestEstimator(): MultiviewModel | undefined {
    return this.state.bestEstimator;
  }

  /** Scores every candidate on every fold. */
  fit(views: Views, data?: FitData): this {
    const plan = this.plan(views, data);
    return this.finish(plan, runTasksSync(candidateTask, plan.trials, plan.options));
  }

  /** {@link Search.fit}, with the fits run by `executor` or on `nJobs` threads. */
  async fitAsync(views: Views, data?: FitData): Promise<this> {
    const plan = this.plan(views, data);
    return this.finish(plan, await runTasks(candidateTask, plan.trials, plan.options));
  }

  /** The best model's variates. */
  transform(views: Views, data?: FitData): Matrix[] {
    return this.refitted().transform(views, data);
  }

  /** The best model's score, by the search's own `scoring`. */
  score(views: Views, data?: FitData): number {
    const model = this.refitted();
    return scoreOn(model, readSubject(model, views, data), this.params.scoring);
  }

  /** Which of the grid's points to try. */
  protected abstract choose(total: number): number[];

  private refitted(): MultiviewModel {
    if (this.bestEstimator) return this.bestEstimator;
    throw new DroError(
      'NOT_FITTED',
      `This ${this.typeName} has no fitted model, because refit is false.`,
    );
  }

  private plan(views: Views, data?: FitData): Plan {
    const { estimator: model, paramGrid, scoring } = this.params;
    const dataset = readSubject(model, views, data);
    const folds = makeFolds(this.params, dataset.views[0].rows);
    const grids = [paramGrid].flat();
    if (grids.length === 0) throw invalidOption('paramGrid is empty; expected at least one grid.');
    const candidates = this.choose(countCandidates(grids)).map((index) =>
      candidateAt(grids, index),
    );
    return {
      candidates,
      trials: candidates.flatMap((params) => folds.map((_, fold) => ({ params, fold }))),
      options: { ...this.params, shared: { model, dataset, folds, scoring } },
    };
  }

  private finish(
    { candidates, options }: Plan,
    outcomes: Parameters<typeof rankCandidates>[1],
  ): this {
    const { cvResults, bestIndex } = rankCandidates(candidates, outcomes);
    const { views, data } = options.shared.dataset;
    const best = configure(options.estimator, candidates[bestIndex], views.length);
    return this.setState({
      cvResults,
      bestIndex,
      bestEstimator: options.refit ? best.fit(views, data) : undefined,
    });
  }
}

/** Chooses a model's options by cross-validating every point of a grid. */
export class GridSearchCV extends Search<GridSearchOptions, SearchParams> {
  static override readonly type = 'GridSearchCV';
  static override readonly options = searchOptions;

  protected choose(total: number): number[] {
    return Array.from({ length: total }, (_, index) => index);
  }
}

/** Chooses a model's options by cross-validating points drawn from a grid without replacement. */
export class RandomizedSearchCV extends Search<
  RandomizedSearchOptions,
  Resolved<typeof randomizedOptions>
> {
  static override readonly type = 'RandomizedSearchCV';
  static override readonly options = randomizedOptions;

  protected choose(total: number): number[] {
    return drawDistinct(total, this.params.nCandidates, new Random(this.params.seed));
  }
}
