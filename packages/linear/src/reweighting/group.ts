import { option, type OptionsOf, type Resolved } from '@dro/backend';
import { extent, invalidOption, type OptionSpec, sum, tabulate } from '@dro/backend/internal';
import { groupMeans, meansBy } from '../atoms/groups.ts';
import { maximum } from '../atoms/tails.ts';
import { BaseLinearDRO, type CallOptions } from '../model/base.ts';
import { type CheckedLabels, type Labels, partitionBy, readLabels } from '../model/labels.ts';
import { linearOptions } from '../model/options.ts';
import type { ModelType } from '../training/losses.ts';
import type { Problem, Sample } from '../training/problem.ts';

function worstGroup(groups: CheckedLabels): Problem {
  const partition = partitionBy(groups);
  const { labels, sizes, values } = partition;
  return {
    objective: ({ losses, scale }) => maximum(groupMeans(losses, partition), scale),
    assess({ losses }) {
      const groupLosses = meansBy(partition, losses);
      const [, risk] = extent(groupLosses);
      const isWorst = groupLosses.map((loss) => +(loss === risk));
      const ties = sum(isWorst);
      const weights = tabulate(labels.length, (i) => isWorst[labels[i]] / sizes[labels[i]] / ties);
      return { risk, weights, fields: { groupValues: values, groupLosses } };
    },
  };
}

const own = {
  /** The column of X that holds each row's group, where `groups` is not given. It stays a feature. */
  groupIdx: option.integer({ min: 0 }),
};

const callOptions = {
  /** Each row's group: numbers or strings. */
  groups: option.data<Labels>(),
};

/** Minimises the largest mean loss among known groups of rows. */
export class GroupDRO<Type extends ModelType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>,
  OptionsOf<typeof callOptions>
> {
  static override readonly type = 'GroupDRO';
  static override readonly options = { ...linearOptions, ...own };

  /** The groups of the training data, ascending. */
  get groupValues(): Labels {
    return this.field('groupValues');
  }

  /** The mean training loss of each of `groupValues`. */
  get groupLosses(): Float64Array {
    return this.field('groupLosses');
  }

  protected override problem({ X }: Sample, { groups }: CallOptions): Problem {
    const { groupIdx } = this.params;
    if (groups !== undefined) return worstGroup(readLabels(groups, 'groups', X.rows));
    if (groupIdx !== undefined && groupIdx < X.columns) return worstGroup(X.column(groupIdx));
    throw invalidOption(
      groupIdx === undefined
        ? 'GroupDRO needs groups: pass { groups } after y, or name a column of X with groupIdx.'
        : `groupIdx is ${groupIdx}, but X has ${X.columns} columns, counted from 0.`,
    );
  }

  protected override callOptions(): OptionSpec {
    return callOptions;
  }

  protected override suitsNewton(): boolean {
    return false;
  }
}
