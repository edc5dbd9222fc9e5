/** Decides which old item of a list each new one continues. A bad choice costs work, but never gives a wrong value. */
import type { Runtime, Shape } from "../../evaluator/cursors/runtime.js";
import type { RawNode } from "../../grammar/model.js";
import { itemsIn, shapeOf, windowOf } from "./nodes.js";

/** A fingerprint looks this many levels down, and at this many nodes. */
const LEVELS = 8;
const NODES = 400;

function mix(hash: number, text: string): number {
  let bits = Math.imul(hash ^ text.length, 0x01000193);
  for (let at = 0; at < text.length; at++) bits = Math.imul(bits ^ text.charCodeAt(at), 0x01000193);
  return bits;
}

/** Of another parser's node only the strings count, since its numbers may be places in the text. */
function withTerminals(start: number, { runtime, production }: Shape, node: RawNode): number {
  const { open } = runtime.weave.model;
  let hash = start;
  if (open) for (const value of Object.values(node)) if (typeof value === "string") hash = mix(hash, value);
  for (const { kind, name } of production.fields) {
    const value = kind === "terminal" ? node[name] : undefined;
    if (typeof value === "string" || typeof value === "number" || value === true) hash = mix(hash, String(value));
  }
  return hash;
}

/** A hash of the productions and the plain terminals near the top of a subtree. */
function fingerprint(runtime: Runtime, top: unknown, levels: number): number {
  let [hash, left] = [0, NODES];
  const visit = (node: unknown, below: number): void => {
    const shape = shapeOf(runtime, node);
    if (!shape) return;
    hash = Math.imul(hash ^ (shape.id + 1 + (below << 16)), 0x01000193);
    hash = withTerminals(hash, shape, node as RawNode);
    for (const site of below > 0 ? shape.children : []) {
      const items = itemsIn(runtime, node as RawNode, site);
      for (let at = 0; at < items.length && left-- > 0; at++) visit(items[at], below - 1);
    }
  };
  visit(top, levels);
  return hash >> 1;
}

const hasTerminals = (runtime: Runtime, node: unknown): boolean =>
  (shapeOf(runtime, node) as Shape).production.fields.some(({ kind }) => kind === "terminal");

/**
 * For each of `after`, the index in `before` of the node that it continues, or -1. The same object comes first, then a
 * node with the same content, one with the same terminals, and last one of the same production in the same gap.
 * Only the first applies to a node that `isTaken` holds of.
 */
export function match(
  runtime: Runtime,
  before: readonly unknown[],
  after: readonly unknown[],
  isTaken: (node: unknown) => boolean,
): number[] {
  const found = after.map(() => -1);
  const used = before.map(() => false);
  const pair = (old: number, at: number): void => {
    if (shapeOf(runtime, before[old]) !== shapeOf(runtime, after[at])) return;
    found[at] = old;
    used[old] = true;
  };
  let olds = [...before.keys()].filter((at) => shapeOf(runtime, before[at]));
  let news = [...after.keys()].filter((at) => shapeOf(runtime, after[at]));

  /** Pairs the items whose keys are equal, in order. `undefined` is no key. */
  function pairBy(oldKey: (at: number) => unknown, newKey: (at: number) => unknown): void {
    if (olds.length === 0 || news.length === 0) return;
    const [was, is] = [olds.map(oldKey), news.map(newKey)];
    const { start, oldEnd, newEnd } = windowOf(was, is);
    const waiting = new Map<unknown, number[]>();
    for (let at = oldEnd - 1; at >= start; at--) if (!waiting.get(was[at])?.push(at)) waiting.set(was[at], [at]);
    for (const [at, key] of is.entries()) {
      const old = at < start ? at : at >= newEnd ? at - newEnd + oldEnd : waiting.get(key)?.pop();
      if (old !== undefined && key !== undefined) pair(olds[old] as number, news[at] as number);
    }
    olds = olds.filter((at) => !used[at]);
    news = news.filter((at) => found[at] === -1);
  }
  const pairNodesBy = (key: (node: unknown) => unknown): void =>
    pairBy(
      (at) => key(before[at]),
      (at) => key(after[at]),
    );

  pairNodesBy((node) => node);
  olds = olds.filter((at) => !isTaken(before[at]));
  news = news.filter((at) => !isTaken(after[at]));
  if (before.length > 1 || after.length > 1) {
    pairNodesBy((node) => fingerprint(runtime, node, LEVELS));
    pairNodesBy((node) => (hasTerminals(runtime, node) ? fingerprint(runtime, node, 0) : undefined));
  }
  // A gap is known by the old index of the paired item before it.
  let anchor = -1;
  const oldGaps = used.map((isUsed, at) => (anchor = isUsed ? at : anchor));
  anchor = -1;
  const newGaps = found.map((old) => (anchor = old >= 0 ? old : anchor));
  pairBy(
    (at) => `${oldGaps[at]} ${shapeOf(runtime, before[at])?.id}`,
    (at) => `${newGaps[at]} ${shapeOf(runtime, after[at])?.id}`,
  );
  return found;
}
