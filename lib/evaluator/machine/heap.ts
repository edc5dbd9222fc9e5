/** A binary heap of numbers and their items, least first. */
export class Heap<Item> {
  readonly #entries: { readonly key: number; readonly item: Item }[] = [];

  /** The least key. */
  get least(): number | undefined {
    return this.#entries[0]?.key;
  }

  push(key: number, item: Item): void {
    const entries = this.#entries;
    let at = entries.length;
    for (
      let above = entries[(at - 1) >> 1];
      above && above.key > key;
      above = at > 0 ? entries[(at - 1) >> 1] : undefined
    ) {
      entries[at] = above;
      at = (at - 1) >> 1;
    }
    entries[at] = { key, item };
  }

  pop(): Item | undefined {
    const entries = this.#entries;
    const least = entries[0];
    const last = entries.pop();
    if (!last || last === least) return last?.item;
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && this.#key(child + 1) < this.#key(child)) child++;
      if (this.#key(child) >= last.key) break;
      entries[at] = entries[child] as typeof last;
      at = child;
    }
    entries[at] = last;
    return least?.item;
  }

  #key(index: number): number {
    return (this.#entries[index] as { key: number }).key;
  }
}
