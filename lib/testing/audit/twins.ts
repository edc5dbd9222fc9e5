/** Two decorations of one tree: which cursor of the second stands for one of the first, and which values agree. */
import { member, Position, siteOf } from "../../evaluator/cursors/position.js";
import { Failure } from "../../evaluator/machine/instance.js";
import { outcomeOf } from "../../evaluator/observe.js";
import { isObject } from "../../grammar/model.js";
import { show, showError } from "../../inspect/values.js";
import { itemsOf, pairsIn, propertiesOf } from "./contents.js";
import { valueAt } from "./readings.js";

/** The items of a container in an order that does not depend on the one they have. */
function sortedItems(value: object): unknown[] {
  const groups = value instanceof Map ? [...value] : itemsOf(value).map((item) => [item]);
  const keyed = groups.map((group) => [show(group, 400), group] as const);
  return keyed.sort(([a], [b]) => Number(a > b) - Number(a < b)).flatMap(([, group]) => group);
}

function partsOf(value: object, isOrdered: boolean): unknown[] {
  if (isOrdered) return itemsOf(value).concat(propertiesOf(value));
  const properties = pairsIn(propertiesOf(value)).sort(([a], [b]) => ((a as string) < (b as string) ? -1 : 1));
  return sortedItems(value).concat(properties.flat());
}

/** Where a cycle's message begins depends on the read that met it. */
const summaryOf = ({ error }: Failure): string =>
  error instanceof Error && error.name === "EquationError" ? showError(error) : String(Object(error).name);

export class Twins {
  readonly #twins: Map<Position, Position | undefined>;
  /** Objects of the first decoration, to those that they are known to equal, with their order and without. */
  readonly #equal = [new Map<object, object>(), new Map<object, object>()];

  constructor(
    private readonly first: Position,
    private readonly second: Position,
  ) {
    this.#twins = new Map([[first, second]]);
  }

  get isLive(): boolean {
    return this.second.$shape.runtime.live !== undefined;
  }

  /** What the second decoration gives for an attribute at the twin of a cursor: a value or a `Failure`. */
  ask(cursor: Position, name: string, args?: readonly unknown[]): unknown {
    return outcomeOf(() => {
      const twin = this.#twinOf(cursor);
      if (!twin) throw new TypeError("there is no such node");
      const twinArgs = args?.map((arg) => (arg instanceof Position ? this.#twinOf(arg) : arg));
      return valueAt(twin, name, twinArgs);
    });
  }

  /** Whether `ask` can find an instance. Objects for arguments, and the trees that they select, cannot be paired. */
  canAsk(cursor: Position, args: readonly unknown[] = []): boolean {
    const isPaired = (part: unknown): boolean =>
      part instanceof Position ? outcomeOf(() => this.#twinOf(part)) instanceof Position : Object(part) !== part;
    return isPaired(cursor) && args.every(isPaired);
  }

  #twinOf(cursor: Position): Position | undefined {
    const twins = this.#twins;
    if (twins.has(cursor)) return twins.get(cursor);
    const unknown: Position[] = [];
    for (let at: Position | undefined = cursor; at && !twins.has(at); at = at.$parent) unknown.push(at);
    for (const child of unknown.reverse()) {
      const parent = child.$parent as Position;
      const twin = twins.get(parent);
      const { attached, field } = siteOf(child);
      if (twin && !(attached && parent.$shape.runtime.attributes.get(field.name)?.woven.parameterised)) {
        const [own = [], others = []] = [parent, twin].map((one) =>
          attached ? [member(one, field.name)].flat() : one.$children,
        );
        for (const [at, one] of (own as (Position | undefined)[]).entries()) {
          const other = others[at] as Position | undefined;
          if (one?.$parent === parent && one.$shape.production.name === other?.$shape.production.name)
            twins.set(one, other);
        }
      }
      if (!twins.has(child)) twins.set(child, undefined);
    }
    return twins.get(cursor);
  }

  #sameCursor(a: Position, b: Position): boolean {
    const twin = this.#twinOf(a);
    if (twin) return twin === b;
    const isOwn = a.$root === this.first;
    return isOwn === (b.$root === this.second) && String(a.$path) === String(b.$path) && String(a) === String(b);
  }

  /** Whether two outcomes agree. Cursors do if they are at one place; functions always do, since none can be compared. */
  agree(first: unknown, second: unknown, isOrdered = true): boolean {
    if (Object.is(first, second) && !isObject(first)) return true;
    if (first instanceof Failure || second instanceof Failure)
      return first instanceof Failure && second instanceof Failure && summaryOf(first) === summaryOf(second);
    const known = this.#equal[Number(isOrdered)] as Map<object, object>;
    // A pair is taken to be equal while its parts are compared, so a value may hold itself.
    const assumed = new Map<object, Set<object>>();
    const pending: unknown[] = [first, second];
    const mayAgree = (b: unknown, a: unknown): boolean => {
      if (a instanceof Position && b instanceof Position) return this.#sameCursor(a, b);
      if (Object.is(a, b)) return true;
      if (typeof a === "symbol" && typeof b === "symbol") return a.description === b.description;
      if (!isObject(a) || !isObject(b)) return typeof a === "function" && typeof b === "function";
      if (known.get(a) === b || assumed.get(a)?.has(b)) return true;
      if (a instanceof Position || b instanceof Position || a.constructor?.name !== b.constructor?.name) return false;
      assumed.set(a, (assumed.get(a) ?? new Set<object>()).add(b));
      const [own, others] = [partsOf(a, isOrdered), partsOf(b, isOrdered)];
      for (const [at, part] of own.entries()) pending.push(part, others[at]);
      return own.length === others.length;
    };
    // A cursor whose node is gone throws.
    const allAgree = outcomeOf(() => {
      while (pending.length > 0) if (!mayAgree(pending.pop(), pending.pop())) return false;
      return true;
    });
    if (allAgree === true) for (const [a, [b]] of assumed) known.set(a, b as object);
    return allAgree === true;
  }
}
