/** Looks at the functions that equations call as methods of a cursor, where their source was not there to be read. */
import type { UserFunction } from "../../attributes/aspect.js";
import { sourceOf, usesThis } from "../reading/source.js";

export class MethodGuard {
  /** Set for good once a member has held a function that uses `this`, which only a real cursor can serve. */
  error: TypeError | undefined;
  /** By source text, since an equation makes a new function each time. */
  readonly #verdicts = new Map<string, boolean>();
  #lastSafe: unknown;

  constructor(readonly members: ReadonlySet<string>) {}

  /** Gives a member's value back, if it is safe to call. */
  readonly check = (name: string, value: unknown): unknown => {
    if (typeof value !== "function" || value === this.#lastSafe) return value;
    if (this.#usesThis(value as UserFunction)) {
      this.error ??= new TypeError(`'${name}' holds a function that uses 'this', so it needs a tree and its cursors`);
      throw this.error;
    }
    this.#lastSafe = value;
    return value;
  };

  #usesThis(run: UserFunction): boolean {
    const text = Function.prototype.toString.call(run);
    if (!/this|super|eval/.test(text)) return false;
    const source = this.#verdicts.has(text) ? undefined : sourceOf(run);
    const verdict = this.#verdicts.get(text) ?? (!source || usesThis(source.node));
    this.#verdicts.set(text, verdict);
    return verdict;
  }
}
