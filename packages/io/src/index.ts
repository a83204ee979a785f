export type { NdArray } from './arrays/binary.ts';
export { readNpy, readNpz, writeNpy } from './arrays/npy.ts';
export { type GiftiSurface, readGiftiSeries, readGiftiSurface } from './brain/gifti.ts';
export { readLabels, readMasked, unmask } from './brain/mask.ts';
export type { NiftiDataType } from './brain/nifti-header.ts';
export {
  type NiftiImage,
  type NiftiImageLike,
  readNifti,
  writeNifti,
  type WriteNiftiOptions,
} from './brain/nifti.ts';
export type { Source } from './files/source.ts';
export { loadModel, saveModel } from './models.ts';
export type { TableFormat, TableOptions } from './table/options.ts';
export { readMatrix, readTable } from './table/read-table.ts';
export type { Table, TableDialect } from './table/table.ts';
export { type ColumnValues, writeTable } from './table/write-table.ts';
