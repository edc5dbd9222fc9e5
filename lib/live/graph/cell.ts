/**
 * A cell keeps one attribute instance from one revision to the next. To the machine it is the instance's slot, and its
 * keeper. A stale cell first reads its old sources again, in order, which is just what its equation would begin by
 * doing; so depth, cycles and limits are the machine's affair here too. The equation runs only if one has changed.
 */
import type { Attribute } from "../../evaluator/cursors/runtime.js";
import { recover } from "../../evaluator/machine/fast-path.js";
import { type Instance, type Keeper, UNSET } from "../../evaluator/machine/instance.js";
import { demand, isInterrupted, NESTING, shared } from "../../evaluator/machine/machine.js";
import { isObject } from "../../grammar/model.js";
import { conclude } from "./components.js";
import { sameContent } from "./equality.js";
import {
  ASKED,
  COMPONENT,
  DIRTY,
  FLAGS,
  FREED,
  free,
  HOLDS_NODES,
  NEW,
  type Reader,
  readersOf,
  relink,
  type Source,
  STALE,
  SUSPECT,
  TRANSIENT,
} from "./sources.js";
import { journal, now, reads, track } from "./tracking.js";
import type { Tracked } from "./trees.js";

/** How the cells of one equation get their values. */
export interface Recipe {
  readonly attribute: Attribute;
  readonly run: (cell: Cell) => unknown;
  /** In place of the comparison by content. */
  readonly equals: ((old: unknown, value: unknown, isNode?: (value: object) => boolean) => boolean) | undefined;
  readonly isNode: (value: object) => boolean;
  readonly show?: Keeper["show"];
}

/** A cursor was read after an update that removed its node. */
export class RemovedNodeError extends Error {
  override readonly name = "RemovedNodeError";
}

export class Cell implements Reader, Keeper {
  declare state: number;
  declare readers: Source["readers"];
  declare sources: Reader["sources"];
  declare cause: Reader["cause"];
  /** The value while the cell is clean, and otherwise a marker. */
  declare value: unknown;
  /** The value that its readers last saw. */
  declare last: unknown;
  declare readonly cursor: Tracked;
  declare readonly recipe: Recipe;
  declare readonly args: readonly unknown[] | undefined;
  declare next: undefined;

  constructor(cursor: Tracked, recipe: Recipe) {
    this.state = DIRTY | NEW;
    this.readers = undefined;
    this.sources = undefined;
    this.cause = undefined;
    this.value = UNSET;
    this.last = undefined;
    this.cursor = cursor;
    this.recipe = recipe;
  }

  get attribute(): Attribute {
    return this.recipe.attribute;
  }

  get keeper(): Keeper {
    return this;
  }

  get show(): Keeper["show"] {
    return this.recipe.show;
  }

  unread(): void {
    if (this.state & COMPONENT) free(this, undefined);
  }

  confirm(inSearch: boolean): boolean {
    if (this.state & DIRTY) return false;
    const { sources } = this;
    if (!Array.isArray(sources)) return sources === undefined || this.holds(sources as Source, inSearch);
    for (let at = 0; at < sources.length; at++) {
      const source = sources[at] as Source;
      if (!inSearch && !(source.state & STALE)) continue;
      if (!this.holds(source, inSearch)) return false;
      // A cycle came round to this cell, and has settled it.
      if (!(this.state & STALE)) break;
    }
    return true;
  }

  /** Brings a source up to date, and says whether it is as this cell last saw it. */
  private holds(source: Source, inSearch: boolean): boolean {
    if (source.state & STALE && !(source.state & TRANSIENT)) {
      try {
        refresh(source as Cell);
      } catch (error) {
        if (isInterrupted()) throw error;
      }
    }
    // One that is still stale has failed, or is on its way to a fixed point.
    if (source.state & STALE && this.state & STALE) {
      this.state |= DIRTY;
      this.cause ??= (source as Cell).asCause();
    } else if (inSearch && !(source.state & COMPONENT)) journal.push(source);
    return !(this.state & DIRTY);
  }

  run(inSearch: boolean): unknown {
    if (this.state & COMPONENT) return free(this, this.cause);
    const { cell, log, own, mask } = now;
    const mine = inSearch ? journal : reads;
    const base = mine.top;
    this.state |= DIRTY;
    now.cell = this;
    now.log = mine;
    now.own = inSearch || this.args !== undefined ? undefined : this.cursor;
    now.mask = 0;
    try {
      if (this.cursor.$tree.owner !== undefined) enter(this.cursor);
      let value = this.recipe.run(this);
      if (isInterrupted()) return value;
      if (!(this.state & NEW) && !Object.is(value, this.last) && this.isSame(value, mine.from(base), inSearch))
        value = this.last;
      this.state = (this.state & FLAGS & ~HOLDS_NODES) | now.mask | (inSearch ? HOLDS_NODES : 0);
      if (inSearch) return value;
      relink(this, reads.entries, base, reads.top);
      reads.top = base;
      return value;
    } finally {
      now.cell = cell;
      now.log = log;
      now.own = own;
      now.mask = mask;
      if (!inSearch) while (reads.top > base) reads.entries[--reads.top] = undefined;
    }
  }

  private isSame(value: unknown, read: readonly Source[], inSearch: boolean): boolean {
    const { equals, isNode, attribute } = this.recipe;
    if (!equals && !isObject(value)) return false;
    const holdsNodes = inSearch || this.state & HOLDS_NODES || read.some(({ state }) => state & HOLDS_NODES);
    if (equals && attribute.hidden) return equals(this.last, value, holdsNodes ? isNode : undefined);
    if (equals) {
      // If the user's function throws, the next run has nothing to compare with.
      this.state |= NEW;
      const same = equals(this.last, value);
      this.state &= ~NEW;
      return same;
    }
    // An object that is only handed on has to stay the one that its other readers get.
    if (read.some((source) => (source as Cell).last === value)) return false;
    return sameContent(this.last, value, holdsNodes ? isNode : undefined);
  }

  /** A trace names only attributes that the user knows. */
  asCause(): Reader["cause"] {
    return this.recipe.attribute.hidden ? this.cause : this;
  }

  settle(value: unknown): void {
    if (this.readers !== undefined && (this.state & NEW || !Object.is(value, this.last))) {
      const cause = this.asCause();
      for (const reader of readersOf(this)) {
        if (!(reader.state & STALE)) continue;
        reader.state |= DIRTY;
        reader.cause ??= cause;
      }
    }
    this.state &= ~(DIRTY | SUSPECT | NEW);
    this.cause = undefined;
    this.last = value;
    this.value = value;
  }

  begin(instance: Instance, isFirst: boolean): void {
    journal.open(instance, isFirst);
  }

  conclude(instance: Instance, members: readonly Instance[]): void {
    conclude(
      this,
      instance,
      members,
      (attribute) => new Cell(this.cursor, { ...this.recipe, attribute, show: undefined }),
    );
  }
}

/** The nesting of hidden cells on the fast path. They do not count as depth, so a cycle is met where `decorate` meets it. */
let hiddenDepth = 0;

/** The value of a stale cell: `compute` of the fast path, with the cell's own two steps for the equation. */
function refresh(cell: Cell): unknown {
  const { attribute } = cell.recipe;
  const { depth } = shared;
  const outer = hiddenDepth;
  if (depth + outer >= 2 * NESTING || depth >= NESTING || cell.value !== UNSET || attribute.lattice || shared.observer)
    return demand(cell.cursor, attribute, cell.args, cell);
  const inner = attribute.hidden ? depth : depth + 1;
  if (attribute.hidden) hiddenDepth++;
  shared.depth = inner;
  let value: unknown;
  try {
    value = cell.confirm(false) ? cell.last : cell.run(false);
  } catch (error) {
    hiddenDepth = outer;
    return recover(cell.cursor, attribute, depth, error, cell.args, cell);
  }
  hiddenDepth = outer;
  if (shared.depth !== inner || cell.value !== UNSET)
    return recover(cell.cursor, attribute, depth, undefined, cell.args, cell);
  shared.depth = depth;
  cell.settle(value);
  return value;
}

function readStale(cell: Cell): unknown {
  let value: unknown;
  try {
    value = refresh(cell);
  } catch (error) {
    if (!isInterrupted()) track(cell.cursor.$tree.ledger.clock);
    throw error;
  }
  if (!(cell.state & STALE)) track(cell);
  return value;
}

/** Reads a cell, for the running equation if there is one. */
export function readCell(cell: Cell): unknown {
  if (cell.state & STALE || shared.observer !== undefined) return readStale(cell);
  track(cell);
  return cell.value;
}

/** Precedes any read of a cursor outside the model's own tree. A generated tree is first brought up to date. */
export function enter(cursor: Tracked): void {
  if (now.isLooking) return;
  const { ledger, revision } = cursor.$tree;
  const owner = cursor.$tree.owner as Cell | null;
  if (owner && !(owner.state & FREED)) {
    if (now.log === undefined) owner.state |= ASKED;
    if (!(owner.state & STALE)) track(owner);
    else if (revision !== ledger.revision) readStale(owner);
  }
  if (cursor.$tree.owner === null) throw new RemovedNodeError(`this cursor's node is gone: ${cursor}`);
}
