// Which methods can solve which problems.
import { describeValue, invalidOption } from '@dro/backend/internal';
import { isBalanced, isEntropic, type Problem } from './problem.ts';

/** The four names of Sinkhorn's algorithm, the automatic choice first. */
const sinkhornNames = [
  'sinkhorn_stabilized',
  'sinkhorn',
  'sinkhorn_log',
  'sinkhorn_epsilon_scaling',
] as const;

/** Every method of `solve`. */
export const methodNames = ['exact', ...sinkhornNames, 'greenkhorn', 'mm', 'lbfgsb'] as const;

/** A method of `solve`. */
export type MethodName = (typeof methodNames)[number];

/** What the choice of method depends on. */
export type ProblemKind = Pick<Problem, 'epsilon' | 'regType' | 'rho' | 'unbalancedType'>;

/** The methods that can solve a kind of problem, the automatic choice first. There may be none. */
export function methodsFor(kind: ProblemKind): MethodName[] {
  const { epsilon, regType, rho, unbalancedType } = kind;
  const [balanced, relaxed] = [isBalanced(kind), rho[0] < Infinity && rho[1] < Infinity];
  if (epsilon === 0) return balanced ? ['exact'] : relaxed ? ['mm', 'lbfgsb'] : [];
  if (isEntropic(kind) && (balanced || unbalancedType === 'kl')) {
    const others: MethodName[] = balanced ? ['greenkhorn'] : relaxed ? ['mm'] : [];
    return [...sinkhornNames, 'lbfgsb', ...others];
  }
  return relaxed && regType === 'l2' && unbalancedType === 'l2' ? ['lbfgsb', 'mm'] : ['lbfgsb'];
}

/** The method to use when `asked` for one. Throws if it cannot solve this kind of problem. */
export function chooseMethod(kind: ProblemKind, asked: MethodName | 'auto' = 'auto'): MethodName {
  const able = methodsFor(kind);
  if (able.length === 0) {
    throw invalidOption(
      'With one marginal relaxed and the other constrained, reg must be positive. ' +
        'Set reg, or make both entries of unbalanced finite.',
    );
  }
  if (asked === 'auto') return able[0];
  if (able.includes(asked)) return asked;
  const { epsilon, regType, rho, unbalancedType } = kind;
  const reg = epsilon === 0 ? 'reg 0' : `reg ${epsilon} of type '${regType}'`;
  const marginals = isBalanced(kind)
    ? 'balanced marginals'
    : `unbalanced ${describeValue(rho)} of type '${unbalancedType}'`;
  throw invalidOption(
    `method '${asked}' cannot solve a problem with ${reg} and ${marginals}. ` +
      `Use ${able.map(describeValue).join(', ')} or 'auto'.`,
  );
}
