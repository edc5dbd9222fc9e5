/** What the running equation has read so far. */
import type { Reader, Source } from "./sources.js";
import type { Tracked } from "./trees.js";

/** A stack of sources, of which each running equation has the part that it pushed. */
class Log {
  readonly entries: (Source | undefined)[] = [];
  top = 0;

  push(source: Source): void {
    this.entries[this.top++] = source;
  }

  from(base: number): Source[] {
    return this.entries.slice(base, this.top) as Source[];
  }
}

/**
 * The log under a circular attribute. Nothing leaves it until its component is solved, so then it has all that the
 * members read from outside the component, in any round.
 */
class Journal extends Log {
  readonly #instances: object[] = [];
  readonly #bases: number[] = [];

  /** Notes where an instance's part begins. The first of a search drops what an abandoned one has left. */
  open(instance: object, isFirst: boolean): void {
    if (isFirst && this.#bases.length > 0) this.cut(this.close(this.#instances[0] as object));
    this.#instances.push(instance);
    this.#bases.push(this.top);
  }

  /** Where the part of a component's head began. Those that began later are its members. */
  close(head: object): number {
    let base = this.top;
    while (this.#bases.length > 0) {
      base = this.#bases.pop() as number;
      if (this.#instances.pop() === head) break;
    }
    return base;
  }

  cut(base: number): void {
    while (this.top > base) this.entries[--this.top] = undefined;
  }
}

export const reads: Log = new Log();
export const journal: Journal = new Journal();

export const now = {
  cell: undefined as (Reader & { readonly cursor: Tracked }) | undefined,
  log: undefined as Log | undefined,
  /** Reads of this cursor's fields take no edge, only a bit of `mask`: an update finds the cell from the cursor. */
  own: undefined as Tracked | undefined,
  mask: 0,
  /** Set while a tool looks at cursors. They then answer as they stand, even those whose nodes are gone. */
  isLooking: false,
};

export function track(source: Source): void {
  now.log?.push(source);
}

/** Runs a function that looks at cursors, but reads no attribute, on behalf of no equation. */
export function unnoticed<T>(look: () => T): T {
  const { log, own, isLooking } = now;
  [now.log, now.own, now.isLooking] = [undefined, undefined, true];
  try {
    return look();
  } finally {
    [now.log, now.own, now.isLooking] = [log, own, isLooking];
  }
}
