// A transport cost on the device, as bands of rows.
import type { Tensor2D } from '@tensorflow/tfjs';
import type { CostOperand, Dense, PointCost } from '../interface.ts';
import { sumOfSquares } from './products.ts';
import { scaleOf, tensorOf } from './resident.ts';
import type { TensorFlow } from './tensorflow.ts';

/** The rows from `start` up to `end`. */
export interface Band {
  start: number;
  end: number;
  /** Their costs, over the scale. Call it inside `run`. */
  costs(): Tensor2D;
}

/** A cost, with the tensors to dispose of when it is no longer needed. */
interface DeviceCost {
  bands: Band[];
  scale: number;
  tensors: Tensor2D[];
}

/** One array for each coordinate, about the first point of `origin`: float32 has no digits to spare. */
function coordinates({ data, rows, columns }: Dense, origin: Dense): Float64Array[] {
  return Array.from({ length: columns }, (_, k) =>
    new Float64Array(rows).map((_value, i) => data[i * columns + k] - origin.data[k]),
  );
}

function pointBands(tensorflow: TensorFlow, cost: PointCost, height: number): DeviceCost {
  const [x, y] = [coordinates(cost.x, cost.y), coordinates(cost.y, cost.y)];
  const unit = scaleOf(...x, ...y);
  const across = y.map((data) =>
    tensorOf(tensorflow, { data, rows: 1, columns: data.length }, 1 / unit),
  );
  const [bands, tensors]: [Band[], Tensor2D[]] = [[], [...across]];
  for (let start = 0; start < cost.x.rows; start += height) {
    const end = Math.min(start + height, cost.x.rows);
    const down = x.map((all) =>
      tensorOf(
        tensorflow,
        { data: all.subarray(start, end), rows: end - start, columns: 1 },
        1 / unit,
      ),
    );
    const squares = (): Tensor2D => sumOfSquares(tensorflow, down, across);
    bands.push({ start, end, costs: cost.root ? () => tensorflow.tf.sqrt(squares()) : squares });
    tensors.push(...down);
  }
  return { bands, tensors, scale: cost.scale * (cost.root ? unit : unit * unit) };
}

function matrixBand(tensorflow: TensorFlow, cost: Dense): DeviceCost {
  const scale = scaleOf(cost.data);
  const tensor = tensorOf(tensorflow, cost, 1 / scale);
  return { bands: [{ start: 0, end: cost.rows, costs: () => tensor }], tensors: [tensor], scale };
}

/** Sends a cost to the device: a matrix whole, and points to be read `height` rows at a time. */
export function uploadCost(tensorflow: TensorFlow, cost: CostOperand, height: number): DeviceCost {
  let uploaded!: DeviceCost;
  tensorflow.run(() => {
    uploaded = 'data' in cost ? matrixBand(tensorflow, cost) : pointBands(tensorflow, cost, height);
    for (const tensor of uploaded.tensors) tensorflow.tf.keep(tensor);
  });
  return uploaded;
}
