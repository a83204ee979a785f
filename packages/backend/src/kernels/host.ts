import type { Dense, DeviceKernels, Operand } from './interface.ts';

/** The storage behind an operand of a CPU back end, whose handles are the matrices themselves. */
export function onHost(operand: Operand): Dense {
  return operand as Dense;
}

/** Transfers for the back ends that compute in the host's memory. */
export const hostDevice: DeviceKernels = {
  roundoff: 2 ** -52,
  upload: ({ data, rows, columns }) => ({ data, rows, columns, release: () => undefined }),
  download: onHost,
};
