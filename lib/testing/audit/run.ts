/** One decoration of a tree, in which every attribute without parameters is read while the evaluator is watched. */
import { LimitError } from "../../evaluator/cursors/errors.js";
import { childAt, member, Position } from "../../evaluator/cursors/position.js";
import type { Attribute } from "../../evaluator/cursors/runtime.js";
import { read } from "../../evaluator/machine/fast-path.js";
import { Failure, type Instance, Memo, memoFor } from "../../evaluator/machine/instance.js";
import type { Observer } from "../../evaluator/machine/machine.js";
import { type Attempt, asOneRead, ownerOf } from "../../evaluator/observe.js";
import { type Snapshot, Snapshots } from "./snapshots.js";

/** An attribute instance, and those that its equation read. */
export interface Entry {
  readonly cursor: Position;
  readonly attribute: Attribute;
  readonly args: readonly unknown[] | undefined;
  readonly sources: Set<Entry>;
}

/** One of the audit's own reads. `outcome` is a value or a `Failure`. */
export interface Reading {
  readonly cursor: Position;
  readonly entry: Entry;
  readonly outcome: unknown;
}

/** Whose a value is: an instance's, or what the words say. */
export type Owner = Entry | { readonly words: string; readonly attribute?: Attribute };

/** Generated trees may have no end. They are entered to this nesting, and for this many nodes for each of the tree's. */
const [NESTING, GENERATED] = [4, 50];
/** Of the reads that fail for one reason, this many are made again in other decorations. */
const FAILURES = 5;

/** Whether a user can read an attribute: the evaluator has others of its own. */
export const isDeclared = ({ cursor, attribute }: Entry): boolean =>
  cursor.$shape.runtime.attributes.get(attribute.name) === attribute;

/** Reads an attribute by its name, as an equation would, also where it is only handed down. */
export function valueAt(cursor: Position, name: string, args?: readonly unknown[]): unknown {
  const { members, runtime } = cursor.$shape;
  const value = members.has(name) ? member(cursor, name) : read(cursor, runtime.attributes.get(name) as Attribute);
  return args ? (value as (...given: unknown[]) => unknown)(...args) : value;
}

export class Run implements Observer {
  readonly readings: Reading[] = [];
  readonly snapshots: Snapshots<Owner> = new Snapshots();
  /** Each collection that has no contributions, to the first instance that read it. */
  readonly emptyCollections: Map<Attribute, Entry> = new Map();
  /** Each of the suspects that was written to, to the instance that did it. */
  readonly writers: Map<Snapshot<Owner>, Entry> = new Map();
  /** The attributes at which a read met a limit. They are read no more. */
  readonly endless: Set<string> = new Set();
  /** Each attribute's name, to those of the attributes that read it. */
  readonly #readers = new Map<string, Set<string>>();
  readonly #failures = new Map<unknown, number>();
  readonly #entries = new Memo();
  readonly #running: Entry[] = [];

  constructor(
    readonly root: Position,
    /** The numbers of the snapshots that an earlier run found written to. This one looks at them at every event. */
    private readonly suspects: readonly number[] = [],
  ) {}

  /** Reads in source order, and then in the generated trees. */
  readAll(inputs: unknown): void {
    const { root, snapshots } = this;
    const { weave, attributes } = root.$shape.runtime;
    if (!weave.model.open?.read) snapshots.take(root.$node, { words: "a node of the tree" });
    for (const attribute of attributes.values()) {
      const { name, woven, lattice } = attribute;
      if (woven.kind === "input") snapshots.take(Object(inputs)[name], { words: `the input '${name}'`, attribute });
      if (lattice) snapshots.take(lattice.bottom, { words: `the bottom of '${name}'`, attribute });
    }
    const seen = new Set<Position>();
    let [tops, most] = [[root], Infinity];
    asOneRead((attempt) => {
      for (let nesting = 0; nesting <= NESTING && seen.size < most; nesting++) {
        const cursors = tops.flatMap((top) => this.#enter(top, seen));
        if (nesting === 0) most = GENERATED * (cursors.length + 10);
        tops = cursors.flatMap((cursor) => this.#readAt(cursor, attempt));
      }
    });
  }

  /** The readings of the attributes that are not among some, and that depend on none of them. */
  apartFrom(names: Iterable<string>): Reading[] {
    const left = new Set([...names, ...this.endless]);
    for (const name of left) for (const reader of this.#readers.get(name) ?? []) left.add(reader);
    return this.readings.filter(({ entry }) => !left.has(entry.attribute.name));
  }

  /** Gives the roots of the node's generated trees. */
  #readAt(cursor: Position, attempt: Attempt): Position[] {
    const tops: Position[] = [];
    for (const attribute of new Set(cursor.$shape.members.values())) {
      const { name, woven } = attribute;
      if (woven.parameterised || woven.kind === "input" || this.endless.has(name)) continue;
      const outcome = attempt(() => valueAt(cursor, name));
      if (outcome instanceof Failure) {
        const count = (this.#failures.get(outcome.error) ?? 0) + 1;
        this.#failures.set(outcome.error, count);
        if (outcome.error instanceof LimitError) this.endless.add(name);
        if (count > FAILURES) continue;
      } else if (woven.kind === "higher-order") {
        for (const top of [outcome].flat()) if (top instanceof Position) tops.push(top);
      }
      this.readings.push({ cursor, entry: this.#entry(ownerOf(cursor, attribute), attribute), outcome });
    }
    return tops;
  }

  /** The cursors at and under one that are new. Their lists are shared between reads, so they are noted too. */
  #enter(top: Position, seen: Set<Position>): Position[] {
    const found: Position[] = [];
    const pending = [top];
    for (let cursor = pending.pop(); cursor; cursor = pending.pop()) {
      if (seen.has(cursor)) continue;
      seen.add(cursor);
      found.push(cursor);
      for (const site of cursor.$shape.children) {
        const held = childAt(cursor, site);
        if (Array.isArray(held)) this.snapshots.take(held, { words: `the list of cursors '${site.field.name}'` });
      }
      for (const child of cursor.$children.reverse()) pending.push(child);
    }
    return found;
  }

  #entry(cursor: Position, attribute: Attribute, args?: readonly unknown[]): Entry {
    const memo = memoFor(this.#entries, args ? [attribute, cursor, ...args] : [attribute, cursor]);
    if (!Object.hasOwn(memo.value as object, "sources")) memo.value = { cursor, attribute, args, sources: new Set() };
    return memo.value as Entry;
  }

  read(cursor: Position, attribute: Attribute, args: readonly unknown[] | undefined): void {
    const reader = this.#running.at(-1);
    if (!reader) return;
    reader.sources.add(this.#entry(cursor, attribute, args));
    const readers = this.#readers.get(attribute.name) ?? new Set<string>();
    this.#readers.set(attribute.name, readers.add(reader.attribute.name));
    const { kind, contributions } = attribute.woven;
    if (kind !== "collection" || contributions.size > 0 || reader.attribute.woven.kind === "collection") return;
    if (!this.emptyCollections.has(attribute)) this.emptyCollections.set(attribute, reader);
  }

  start({ cursor, attribute, args }: Instance): void {
    this.#noteWriter();
    this.#running.push(this.#entry(cursor, attribute, args));
  }

  end({ attribute, outcome }: Instance, interrupted: boolean): void {
    this.#noteWriter();
    const entry = this.#running.pop() as Entry;
    if (interrupted || outcome instanceof Failure || !isDeclared(entry)) return;
    const isTree = attribute.woven.kind === "higher-order" && outcome instanceof Position;
    this.snapshots.take(isTree ? outcome.$node : outcome, entry);
  }

  #noteWriter(): void {
    const writer = this.#running.at(-1);
    for (const number of writer ? this.suspects : []) {
      const snapshot = this.snapshots.all[number];
      if (snapshot && !this.writers.has(snapshot) && snapshot.isWritten) this.writers.set(snapshot, writer as Entry);
    }
  }
}
