/**
 * The bookkeeping for circular attributes. Demand is a depth-first search, so Tarjan's numbers find each strongly
 * connected component as it is evaluated. Its first instance, the head, is circular. The head runs again every
 * circular member whose inputs changed, until none did; only then is anything in the component cached.
 * Cycles inside the component are solved with it, and a component that it only reads is finished first.
 */
import { type Instance, UNSET } from "./instance.js";
import { Vertex, Worklist } from "./vertex.js";

/** Provisional instances, as they finished. */
const members: Instance[] = [];
/** Circular instances that became dirty, and that no head has taken yet. */
const disturbed: Instance[] = [];
let clock = 0;

export const vertexOf = (instance: Instance): Vertex<Instance> => instance.vertex as Vertex<Instance>;

/** Notes that an instance goes on the stack, above `below`. */
export function enterSearch(instance: Instance, below: Instance | undefined): void {
  if (!below?.vertex) clock = 0;
  if (!instance.vertex) instance.memo?.keeper?.begin(instance, !below?.vertex);
  instance.vertex ??= new Vertex(++clock, members.length, disturbed.length);
  instance.vertex.circulars = (below?.vertex?.circulars ?? 0) + (instance.attribute.lattice ? 1 : 0);
}

/** Notes that `reader` used the unfinished value of `instance`. */
export function depend(reader: Instance, instance: Instance): void {
  const vertex = vertexOf(instance);
  const own = vertexOf(reader);
  own.low = Math.min(own.low, vertex.low, vertex.order);
  if (!vertex.readers) vertex.readers = [reader];
  else if (vertex.readers.at(-1) !== reader) vertex.readers.push(reader);
}

/**
 * Marks those who read a value that has changed. An ordinary attribute has no `equals`, so it passes the mark on
 * and runs again only if it is demanded again.
 */
export function noteChange(changed: Instance): void {
  const own = vertexOf(changed);
  own.changes++;
  own.changedAt = ++clock;
  if (!own.readers) return;
  const pending = own.readers;
  own.readers = undefined;
  for (let reader = pending.pop(); reader; reader = pending.pop()) {
    const vertex = vertexOf(reader);
    if (vertex.dirty) continue;
    vertex.dirty = true;
    if (reader.attribute.lattice) disturbed.push(reader);
    else {
      for (const next of vertex.readers ?? []) pending.push(next);
      vertex.readers = undefined;
    }
  }
}

/** The instances that changed since `instance` last did. */
export function stillChanging(instance: Instance, running: readonly Instance[]): Instance[] {
  const since = vertexOf(instance).changedAt;
  return [...new Set([...running, ...members])].filter((one) => one.vertex && one.vertex.changedAt >= since);
}

const isHead = (vertex: Vertex<Instance>): boolean => vertex.low >= vertex.order;

/** The next member that `instance` has to run again, if it heads a component. */
export function nextDirty(instance: Instance): Instance | undefined {
  const vertex = vertexOf(instance);
  if (!isHead(vertex) || (!vertex.worklist && disturbed.length === vertex.disturbedBase)) return undefined;
  vertex.worklist ??= new Worklist();
  while (disturbed.length > vertex.disturbedBase) {
    const member = disturbed.pop() as Instance;
    vertex.worklist.add(member, vertexOf(member).rank);
  }
  let next = vertex.worklist.take();
  while (next && !vertexOf(next).dirty) next = vertex.worklist.take();
  return next;
}

/** Notes that an instance left the stack: it ends its component, or it joins one that began below it. */
export function leaveSearch(instance: Instance, below: Instance | undefined): void {
  const vertex = vertexOf(instance);
  if (isHead(vertex)) {
    instance.memo?.keeper?.conclude(instance, members.slice(vertex.memberBase));
    while (members.length > vertex.memberBase) {
      const member = members.pop() as Instance;
      if (vertexOf(member).dirty) member.release(UNSET);
      member.finish();
    }
    instance.finish();
    return;
  }
  // A head that turned out to depend on something older hands its work down.
  for (let next = vertex.worklist?.take(); next; next = vertex.worklist?.take()) disturbed.push(next);
  vertex.worklist = undefined;
  instance.state = "provisional";
  if (vertex.rank === Number.POSITIVE_INFINITY) vertex.rank = members.push(instance);
  const parent = vertexOf(below as Instance);
  parent.low = Math.min(parent.low, vertex.low);
}

/** Forgets every provisional value. */
export function abandonSearch(): void {
  for (const member of members.splice(0)) member.release(UNSET);
  disturbed.length = 0;
}
