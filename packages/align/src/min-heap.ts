/** A priority queue of integers: a binary heap. Equal keys come out in ascending order of item. */
export class MinHeap {
  private readonly keys: number[] = [];
  private readonly items: number[] = [];

  get size(): number {
    return this.items.length;
  }

  /** The least key. */
  get least(): number {
    return this.keys[0];
  }

  push(key: number, item: number): void {
    let place = this.size;
    while (place > 0 && !this.precedes((place - 1) >> 1, key, item)) {
      place = this.move((place - 1) >> 1, place);
    }
    this.keys[place] = key;
    this.items[place] = item;
  }

  /** Removes and returns the item with the least key. */
  pop(): number {
    const { keys, items } = this;
    const top = items[0];
    const [key, item] = [keys.pop() as number, items.pop() as number];
    if (items.length === 0) return top;
    let place = 0;
    for (let child = 1; child < items.length; child = 2 * place + 1) {
      if (child + 1 < items.length && this.precedes(child + 1, keys[child], items[child])) child++;
      if (!this.precedes(child, key, item)) break;
      place = this.move(child, place);
    }
    keys[place] = key;
    items[place] = item;
    return top;
  }

  private precedes(place: number, key: number, item: number): boolean {
    return this.keys[place] < key || (this.keys[place] === key && this.items[place] < item);
  }

  /** Copies an entry, and returns the place that it has left. */
  private move(from: number, to: number): number {
    this.keys[to] = this.keys[from];
    this.items[to] = this.items[from];
    return from;
  }
}
