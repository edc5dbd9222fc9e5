/**
 * A program can hold two copies of the library: two versions, or the CommonJS build beside the ES modules. Neither can
 * use the other's objects, so each marks its own, and a message can say where a strange one came from.
 */

/** All copies share this key. */
const MADE_BY: unique symbol = Symbol.for("attrigram.madeBy");

interface Mark {
  readonly what: string;
  /** It differs between copies. */
  readonly copy: unknown;
}

/** Marks an object, or the prototype of many, as this copy's. `what` is `"a grammar"` or the like. */
export function mark<T extends object>(target: T, what: string): T {
  return Object.defineProperty(target, MADE_BY, { value: { what, copy: mark } satisfies Mark });
}

/** Describes a value, if another copy made it. */
export function fromOtherCopy(value: unknown): string | undefined {
  for (let at = value; typeof at === "object" && at !== null; at = Object.getPrototypeOf(at)) {
    const found: Mark | undefined = Object.getOwnPropertyDescriptor(at, MADE_BY)?.value;
    if (found && found.copy !== mark) return `${found.what} from another copy of attrigram (two copies are loaded)`;
  }
  return undefined;
}
