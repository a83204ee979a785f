// What the `dro` command is built from. This entry is not public: it may change in any release.
export { writeChunks } from './files/write-file.ts';
