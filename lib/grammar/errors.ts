import { fromOtherCopy } from "./copies.js";

/** The steps from the root of a tree to a node: field names, and an index after each list. */
export type Path = readonly (string | number)[];

/** A message shows at most this many steps, the last ones. */
export const SHOWN_STEPS = 40;

/**
 * Writes a path as JavaScript would. A very long one loses its beginning.
 *
 * @example
 * formatPath(["block", "decls", 0]); // "root.block.decls[0]"
 */
export function formatPath(path: Path): string {
  const steps = path.slice(-SHOWN_STEPS).map((step) => {
    if (typeof step === "string" && /^[\p{ID_Start}_$]\p{ID_Continue}*$/u.test(step)) return `.${step}`;
    return `[${JSON.stringify(step)}]`;
  });
  return (path.length > SHOWN_STEPS ? "root…" : "root") + steps.join("");
}

/** A short description of any value, for messages. It calls none of the value's own code. */
export function formatValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? (fromOtherCopy(value) ?? "an object") : String(value);
}

/** A grammar, signature, aspect or weave is wrong. TypeScript users see the same sentences at compile time. */
export class GrammarError extends Error {
  override readonly name = "GrammarError";
  /** One sentence for each mistake. */
  readonly problems: readonly string[];

  constructor(subject: string, problems: readonly string[]) {
    super(`${subject}:${problems.map((problem) => `\n  ${problem}`).join("")}`);
    this.problems = problems;
  }

  /** A bad option is a `TypeError` with `problems`, and counts as a `GrammarError` too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    const isBadOption = value instanceof TypeError && "problems" in value;
    // biome-ignore lint/complexity/noThisInStatic: a subclass must be asked about its own instances
    return Function.prototype[Symbol.hasInstance].call(this, value) || (isBadOption && this === GrammarError);
  }
}

/** Throws a {@link GrammarError} if there are problems. */
export function refuse(subject: string, problems: readonly string[]): void {
  if (problems.length > 0) throw new GrammarError(subject, [...new Set(problems)]);
}

/** A tree does not fit its grammar, or an edit would make it so. */
export class TreeError extends Error {
  override readonly name = "TreeError";
  /** Where the wrong value is. */
  readonly path: Path;
  /** What the grammar allows there. */
  readonly expected: string;

  constructor(path: Path, expected: string, found: string) {
    super(`at ${formatPath(path)}: expected ${expected}, found ${found}`);
    this.path = path;
    this.expected = expected;
  }
}
