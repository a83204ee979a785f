// A record of the kernels that some tensor work ran, which can run them again without the engine.

/** Writes every entry of a kernel's output, from its inputs' arrays. It may read nothing else that changes. */
export type Fill = (out: Float32Array, inputs: Float32Array[]) => void;

interface Pass {
  fill: Fill;
  out: Float32Array;
  inputs: Float32Array[];
}

/** The passes of one run, in order. Each has an output array of its own until `finish`. */
export class Recording {
  /** False once anything but our kernels has looked at a value: the work may have depended on it. */
  complete = true;
  /** The storage of every tensor that a pass has read. */
  readonly dataIds = new Set<object>();
  private passes: Pass[] = [];

  add(pass: Pass): void {
    this.passes.push(pass);
  }

  /**
   * Drops the passes that do not lead to `results`, and lets the others take turns in as few arrays
   * as possible, so that they stay in the cache. The results keep their arrays.
   */
  finish(results: readonly Float32Array[]): void {
    const produced = new Set(this.passes.map(({ out }) => out));
    // Going backwards, an array is needed from its last reader until its writer.
    const homes = new Map(results.map((array) => [array, array]));
    const vacant = new Map<number, Float32Array[]>();
    function homeOf(array: Float32Array): Float32Array {
      if (!produced.has(array)) return array;
      const home = homes.get(array) ?? vacant.get(array.length)?.pop() ?? array;
      homes.set(array, home);
      return home;
    }
    const needed: Pass[] = [];
    for (const { fill, out, inputs } of this.passes.toReversed()) {
      const home = homes.get(out);
      if (!home) continue;
      needed.push({ fill, out: home, inputs: inputs.map(homeOf) });
      vacant.set(home.length, [...(vacant.get(home.length) ?? []), home]);
    }
    this.passes = needed.reverse();
  }

  replay(): void {
    for (const { fill, out, inputs } of this.passes) fill(out, inputs);
  }
}
