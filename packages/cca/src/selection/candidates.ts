// Scoring the candidates of a search.
import { DroError, type ErrorCode, isDroError } from '@dro/backend';
import { defineTask, mean, messageOf } from '@dro/backend/internal';
import { modelClasses } from '../models.ts';
import { scoreOn, takeDataset, type Validation } from './folds.ts';
import { type Candidate, configure } from './grid.ts';
import { type Notice, raiseNotices, withNotices } from './subject.ts';

/** How one candidate did. One that failed has an `error`, and scores −∞. */
export interface CandidateResult {
  params: Candidate;
  testScores: Float64Array;
  meanTestScore: number;
  /** Over the folds, dividing by their number. */
  stdTestScore: number;
  error?: string;
}

/** One candidate on one fold. */
export interface Trial {
  params: Candidate;
  fold: number;
}

interface Outcome {
  score: number;
  failure?: { code?: ErrorCode; message: string };
}

/** Scores one candidate on one fold. */
export const candidateTask = /* @__PURE__ */ defineTask({
  name: '@dro/cca:candidate',
  origin: import.meta.url,
  classes: modelClasses,
  run: ({ params, fold }: Trial, { model, dataset, folds, scoring }: Validation) =>
    withNotices((): Outcome => {
      try {
        const train = takeDataset(dataset, folds[fold].train);
        const fitted = configure(model, params, train.views.length).fit(train.views, train.data);
        return { score: scoreOn(fitted, takeDataset(dataset, folds[fold].test), scoring) };
      } catch (error) {
        const code = isDroError(error) ? error.code : undefined;
        if (code === 'CANCELLED') throw error;
        return { score: -Infinity, failure: { code, message: messageOf(error) } };
      }
    }),
});

function summarise(params: Candidate, outcomes: readonly Outcome[]): CandidateResult {
  const error = outcomes.find(({ failure }) => failure)?.failure?.message;
  const testScores = Float64Array.from(outcomes, ({ score }) => score);
  const meanTestScore = testScores.includes(-Infinity) ? -Infinity : mean(testScores);
  const squares = testScores.map((score) => (score - meanTestScore) ** 2);
  const stdTestScore = Number.isFinite(meanTestScore) ? Math.sqrt(mean(squares)) : 0;
  return { params, testScores, meanTestScore, stdTestScore, ...(error !== undefined && { error }) };
}

/** The results of the trials, which run candidate after candidate. If all failed, throws the first error. */
export function rankCandidates(
  candidates: readonly Candidate[],
  outcomes: readonly (Outcome & { notices: Notice[] })[],
): { cvResults: CandidateResult[]; bestIndex: number } {
  const folds = outcomes.length / candidates.length;
  const cvResults = candidates.map((params, c) =>
    summarise(params, outcomes.slice(c * folds, (c + 1) * folds)),
  );
  const working = [...cvResults.keys()].filter((c) => cvResults[c].error === undefined);
  const failure = outcomes.find((outcome) => outcome.failure)?.failure;
  // What is not one of our errors came from a function among the options.
  if (failure && working.length === 0)
    throw new DroError(failure.code ?? 'INVALID_OPTION', failure.message);
  raiseNotices(outcomes, `${outcomes.length} fits of the search`);
  const bestIndex = working.reduce((a, b) =>
    cvResults[b].meanTestScore > cvResults[a].meanTestScore ? b : a,
  );
  return { cvResults, bestIndex };
}
