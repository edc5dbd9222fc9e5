/** The one walk that compares two trees. */
import { sameTerminal as sameContent } from "./equality.js";
import type { Path } from "./errors.js";
import { type Field, isObject, type Model, type Open, type RawNode } from "./model.js";

/** When two trees count as the same. */
export interface Comparison {
  /** In place of the comparison by content. */
  readonly sameTerminal?: (first: unknown, second: unknown, field: Pick<Field, "name">) => boolean;
  /** Tells `null` from `undefined` where a field or an item is absent. */
  readonly exact?: boolean;
}

/** A place where two trees disagree, and what each has there. */
export interface Difference {
  readonly path: Path;
  readonly first: unknown;
  readonly second: unknown;
  readonly isTerminal: boolean;
}

/** Two nodes of one production, or two lists of one length, whose parts have yet to be compared. */
interface Pair {
  readonly first: RawNode;
  readonly second: RawNode;
  readonly parent: Pair | undefined;
  readonly step: Path[number];
}

/** Nobody declares the terminals of another parser's nodes, so all that either of two has are compared. */
function openFields(
  { productionOf, terminalsOf }: Open,
  a: RawNode,
  b: RawNode,
): Pick<Field, "kind" | "name" | "optional" | "holes">[] {
  const terminals = [...new Set([a, b].flatMap(terminalsOf))].map((name) => ({
    kind: "terminal" as const,
    name,
    optional: true,
    holes: false,
  }));
  return [...(productionOf(a)?.children ?? []), ...terminals];
}

function differenceAt(parent: Pair, step: Path[number], isTerminal: boolean): Difference {
  const steps = [step];
  for (let at = parent; at.parent; at = at.parent) steps.push(at.step);
  // The first step leads into the list that the walk puts around each tree.
  return { path: steps.reverse().slice(1), first: parent.first[step], second: parent.second[step], isTerminal };
}

/**
 * The outermost place where two nodes, or two lists of nodes, disagree in their declared fields. `first` should fit the
 * model; `second` may be anything. Subtrees that are the same object are not entered.
 */
export function firstDifference(
  { tag, productions, open }: Model,
  first: unknown,
  second: unknown,
  { sameTerminal = sameContent, exact = false }: Comparison = {},
): Difference | undefined {
  const around = (tree: unknown): RawNode => [tree] as object as RawNode;
  const queue: Pair[] = [{ first: around(first), second: around(second), parent: undefined, step: 0 }];
  const bothAbsent = (a: unknown, b: unknown): boolean => !exact && a == null && b == null;

  const itemsOf = (value: unknown, holes: boolean): unknown =>
    holes && !exact && Array.isArray(value) ? Array.from(value, (item) => item ?? undefined) : value;

  /** Whether two children agree as far as can be seen from outside. Their parts wait their turn. */
  function enter(parent: Pair, step: Path[number]): boolean {
    const a = parent.first[step];
    const b = parent.second[step];
    if (a === b || bothAbsent(a, b)) return true;
    if (!isObject(a) || !isObject(b)) return false;
    queue.push({ first: a, second: b, parent, step });
    if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length;
    if (open) return open.productionOf(a) !== undefined && open.productionOf(a) === open.productionOf(b);
    return a[tag] === b[tag] && productions.has(a[tag] as string);
  }

  for (const pair of queue) {
    const { first: a, second: b } = pair;
    if (Array.isArray(a)) {
      for (let at = 0; at < a.length; at++) if (!enter(pair, at)) return differenceAt(pair, at, false);
      continue;
    }
    for (const field of open ? openFields(open, a, b) : (productions.get(a[tag] as string)?.fields ?? [])) {
      const { kind, name, optional, holes } = field;
      const agree =
        kind === "child"
          ? enter(pair, name)
          : (optional && bothAbsent(a[name], b[name])) ||
            sameTerminal(itemsOf(a[name], holes), itemsOf(b[name], holes), field);
      if (!agree) return differenceAt(pair, name, kind !== "child");
    }
  }
  return undefined;
}

/** Whether two nodes, or two lists of nodes, agree in all their declared fields. */
export const sameTree = (model: Model, first: unknown, second: unknown, comparison?: Comparison): boolean =>
  first === second || firstDifference(model, first, second, comparison) === undefined;
