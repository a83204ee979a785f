// A small network spends more time in tfjs's engine than in its kernels. So work that repeats is
// run through the engine once for each shape of input, and after that its kernels are replayed.
import { type FloatArray, tensorOf } from './arrays.ts';
import { host, valuesOf } from './kernels/host-backend.ts';
import { Recording } from './kernels/recording.ts';
import { onDevice } from './scope.ts';
import { offTape } from './tape.ts';
import { tf } from './tf.ts';

type Outputs = (tf.Tensor | undefined)[];

interface Program {
  recording: Recording;
  inputs: Float32Array[];
  outputs: (FloatArray | undefined)[];
  /** The storage of the tensors from outside that it reads, such as weights. */
  outside: object[];
}

function record(work: (...inputs: tf.Tensor[]) => Outputs, given: FloatArray[]): Program {
  const [backend, recording] = [host(), new Recording()];
  const inputs = given.map(({ shape, data }) => ({ shape, data: data.slice() }));
  let outputs: Program['outputs'] = [];
  backend.recording = recording;
  try {
    offTape(() => {
      const tensors = work(...inputs.map((input) => tensorOf(input)));
      backend.recording = undefined;
      outputs = tensors.map((t) => t && { shape: t.shape, data: t.dataSync() as Float32Array });
    });
  } finally {
    backend.recording = undefined;
  }
  recording.finish(
    recording.complete ? outputs.flatMap((output) => (output ? [output.data] : [])) : [],
  );
  const outside = [...recording.dataIds].filter((dataId) => backend.data.has(dataId));
  recording.dataIds.clear();
  return { recording, inputs: inputs.map(({ data }) => data), outputs, outside };
}

/**
 * The same work, on arrays, and faster from its second call. Call it inside `compute`. No gradient
 * flows through it, and its results hold only until its next call.
 *
 * `work` must depend on nothing but its inputs and the values of tensors that outlive it: no noise,
 * and no JavaScript number that changes. Where that is not `certain`, on a device, or if it needs a
 * stock kernel, it simply runs each time.
 */
export function replayable<Results extends Outputs>(
  work: (...inputs: tf.Tensor[]) => Results,
  certain = true,
): (...inputs: FloatArray[]) => Results {
  const programs = new Map<string, Program>();
  return (...inputs) => {
    const key = inputs.map(({ shape }) => shape).join(';');
    let program = programs.get(key);
    if (!certain || onDevice() || program?.recording.complete === false) {
      return offTape(() => work(...inputs.map((input) => tensorOf(input))));
    }
    // A variable that was assigned to, and not changed in place, has left its old storage.
    if (program?.outside.every((dataId) => host().data.has(dataId))) {
      program.inputs.forEach((input, i) => input.set(inputs[i].data));
      program.recording.replay();
    } else {
      programs.set(key, (program = record(work, inputs)));
    }
    return program.outputs.map((output) => output && tensorOf<tf.Tensor>(output)) as Results;
  };
}

/** Raises a variable's negative entries to zero: in place, where that spares a new recording. */
export function clipAtZero(variable: tf.Variable): void {
  if (onDevice()) return variable.assign(tf.relu(variable));
  const values = valuesOf(variable);
  for (let k = 0; k < values.length; k++) values[k] = Math.max(values[k], 0);
}
