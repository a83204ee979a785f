import type { CostOperand, TransportKernels } from '../interface.ts';
import type { Binding, CostArguments } from './binding.ts';

const noPoints = new Float64Array(0);

function flatten(cost: CostOperand): CostArguments {
  return 'data' in cost
    ? [cost.data, noPoints, 1, false]
    : [cost.x.data, cost.y.data, cost.scale, cost.root];
}

/** The transport kernels of the library that `rust` gives. */
export function nativeTransport(rust: () => Binding): TransportKernels {
  return {
    gibbs(kernel, peaks, cost, g, epsilon) {
      rust().gibbs(kernel.data, peaks, g, epsilon, ...flatten(cost));
    },
    sweep({ softmax, columnSums }, { kernel, peaks, scalings }, { logMasses, rate, epsilon }) {
      rust().sweep(softmax, columnSums, kernel.data, peaks, scalings, logMasses, rate, epsilon);
    },
    streamSweep({ softmax, columnSums }, cost, g, { logMasses, rate, epsilon }) {
      rust().streamSweep(softmax, columnSums, g, logMasses, rate, epsilon, ...flatten(cost));
    },
    scaleToPlan: (kernel, u, v, cost) => rust().scaleToPlan(kernel.data, u, v, ...flatten(cost)),
    cheapest({ ofRows, ofColumns }, cost, f, g, ceiling) {
      rust().cheapest(ofRows, ofColumns, cost.data, f, g, ceiling);
    },
  };
}
