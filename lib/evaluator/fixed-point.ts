/**
 * The bookkeeping for circular attributes. Demand is a depth-first search, so Tarjan's numbers find each strongly
 * connected component as it is evaluated. Its first instance, the head, is circular. The head runs again every
 * circular member whose inputs changed, until none did; only then is anything in the component cached.
 * Cycles inside the component are solved with it, and a component that it only reads is finished first.
 */
import { Heap } from "./heap.js";
import { type Instance, UNSET } from "./instance.js";

/** An instance's part in the search. */
export class Link {
  /** The least `order` of an unfinished instance that this one depends on. */
  low = Number.POSITIVE_INFINITY;
  /** How many circular instances are on the stack, up to and including this one. */
  circulars = 0;
  /** Whether the equation has to run: it never has, or something that it read has changed. */
  dirty = true;
  /** Those who read the present value. */
  readers: Instance[] | undefined = undefined;
  /** The place in `members`. Members finish after what they read, which makes this the best order to run them in. */
  rank = Number.POSITIVE_INFINITY;
  changes = 0;
  changedAt = 0;
  /** Only a head has one. */
  worklist: Worklist | undefined = undefined;

  constructor(
    readonly order: number,
    /** The lengths of `members` and of `disturbed` when the instance began. */
    readonly memberBase: number,
    readonly disturbedBase: number,
  ) {}
}

/**
 * Sweeps over dirty members by rank; one that is behind the sweep waits for the next. Sweeps go up and down in turn,
 * so that values that flow against the order of the search do not take a sweep for each step.
 */
class Worklist {
  #sweep = new Heap<Instance>();
  #later = new Heap<Instance>();
  #direction = 1;
  #position = -1;

  add(instance: Instance): void {
    const key = linkOf(instance).rank * this.#direction;
    if (key > this.#position) this.#sweep.push(key, instance);
    else this.#later.push(-key, instance);
  }

  take(): Instance | undefined {
    let next = this.#sweep.pop();
    if (!next) {
      [this.#sweep, this.#later] = [this.#later, this.#sweep];
      this.#direction = -this.#direction;
      next = this.#sweep.pop();
    }
    if (next) this.#position = linkOf(next).rank * this.#direction;
    return next;
  }
}

/** Provisional instances, as they finished. */
const members: Instance[] = [];
/** Circular instances that became dirty, and that no head has taken yet. */
const disturbed: Instance[] = [];
let clock = 0;

export const linkOf = (instance: Instance): Link => instance.link as Link;

/** Notes that an instance goes on the stack, above `below`. */
export function enterSearch(instance: Instance, below: Instance | undefined): void {
  if (!below?.link) clock = 0;
  instance.link ??= new Link(++clock, members.length, disturbed.length);
  instance.link.circulars = (below?.link?.circulars ?? 0) + (instance.attribute.lattice ? 1 : 0);
}

/** Notes that `reader` used the unfinished value of `instance`. */
export function depend(reader: Instance, instance: Instance): void {
  const link = linkOf(instance);
  const own = linkOf(reader);
  own.low = Math.min(own.low, link.low, link.order);
  if (!link.readers) link.readers = [reader];
  else if (link.readers.at(-1) !== reader) link.readers.push(reader);
}

/**
 * Marks those who read a value that has changed. An ordinary attribute has no `equals`, so it passes the mark on
 * and runs again only if it is demanded again.
 */
export function noteChange(changed: Instance): void {
  const own = linkOf(changed);
  own.changes++;
  own.changedAt = ++clock;
  if (!own.readers) return;
  const pending = own.readers;
  own.readers = undefined;
  for (let reader = pending.pop(); reader; reader = pending.pop()) {
    const link = linkOf(reader);
    if (link.dirty) continue;
    link.dirty = true;
    if (reader.attribute.lattice) disturbed.push(reader);
    else {
      for (const next of link.readers ?? []) pending.push(next);
      link.readers = undefined;
    }
  }
}

/** The instances that changed since `instance` last did. */
export function stillChanging(instance: Instance, running: readonly Instance[]): Instance[] {
  const since = linkOf(instance).changedAt;
  return [...new Set([...running, ...members])].filter((one) => one.link && one.link.changedAt >= since);
}

const isHead = (link: Link): boolean => link.low >= link.order;

/** The next member that `instance` has to run again, if it heads a component. */
export function nextDirty(instance: Instance): Instance | undefined {
  const link = linkOf(instance);
  if (!isHead(link) || (!link.worklist && disturbed.length === link.disturbedBase)) return undefined;
  link.worklist ??= new Worklist();
  while (disturbed.length > link.disturbedBase) link.worklist.add(disturbed.pop() as Instance);
  let next = link.worklist.take();
  while (next && !linkOf(next).dirty) next = link.worklist.take();
  return next;
}

/** Notes that an instance left the stack: it ends its component, or it joins one that began below it. */
export function leaveSearch(instance: Instance, below: Instance | undefined): void {
  const link = linkOf(instance);
  if (isHead(link)) {
    while (members.length > link.memberBase) {
      const member = members.pop() as Instance;
      if (linkOf(member).dirty) member.release(UNSET);
      member.finish();
    }
    instance.finish();
    return;
  }
  // A head that turned out to depend on something older hands its work down.
  for (let next = link.worklist?.take(); next; next = link.worklist?.take()) disturbed.push(next);
  link.worklist = undefined;
  instance.state = "provisional";
  if (link.rank === Number.POSITIVE_INFINITY) link.rank = members.push(instance);
  const parent = linkOf(below as Instance);
  parent.low = Math.min(parent.low, link.low);
}

/** Forgets every provisional value. */
export function abandonSearch(): void {
  for (const member of members.splice(0)) member.release(UNSET);
  disturbed.length = 0;
}
