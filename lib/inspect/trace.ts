/** Watching an evaluation as it happens. */
import type { AnyCursor, HasDeclarations } from "../attributes/types/cursor-types.js";
import { type AttributeInstance, type Demand, describeDemand } from "../evaluator/cursors/errors.js";
import { describe, Position } from "../evaluator/cursors/position.js";
import type { Attribute, Runtime } from "../evaluator/cursors/runtime.js";
import { Failure, type Instance } from "../evaluator/machine/instance.js";
import type { Observer } from "../evaluator/machine/machine.js";
import { observe } from "../evaluator/observe.js";
import { runtimeOf } from "../evaluator/woven.js";
import type { Path } from "../grammar/errors.js";
import { callback, checkValue } from "../grammar/options.js";
import { unnoticed } from "../live/graph/tracking.js";
import { isSurvey } from "./steps.js";
import { show, showError } from "./values.js";

/** A woven grammar, a cursor on any tree that it decorated, or a live model. */
export type Traceable =
  | AnyCursor
  | (HasDeclarations & { readonly decorate: unknown })
  | { readonly root: AnyCursor; readonly update: unknown };

/** One thing that the evaluator did. */
export interface TraceEvent extends AttributeInstance {
  /**
   * - `"start"`: an equation begins. Each has a later `"end"` or `"interrupt"`, and they nest.
   * - `"end"`: it has returned or thrown.
   * - `"interrupt"`: it was stopped, since the reads went too deep for the engine's stack or met a limit.
   * - `"hit"`: a read found its value in the cache.
   */
  readonly type: "start" | "end" | "interrupt" | "hit";
  /** The plain node. For an inherited attribute, it is the child that the equation is given for. */
  readonly node: object;
  /** How many equations are open around this event. */
  readonly depth: number;
  /** At an `"end"`, what the equation returned. */
  readonly value: unknown;
  /** At an `"end"`, the error that its reader gets. */
  readonly error: Error | undefined;
  /** At a `"start"` in a live model, if the instance has run before: the first change that it was told of. */
  readonly because: string | undefined;
  /** One line, indented by `depth`. */
  toString(): string;
}

function reasonFor({ memo }: Instance): string | undefined {
  const cause = memo?.keeper?.cause;
  if (!cause) return undefined;
  if ("attribute" in cause) return `${describeDemand(cause)} changed`;
  return cause.cursor ? `${cause.what} of ${describe(cause.cursor)} changed` : `${cause.what} changed`;
}

class Event implements TraceEvent {
  readonly attribute: string;
  readonly args: readonly unknown[];
  readonly node: object;
  readonly value: unknown;
  readonly error: Error | undefined;
  readonly because: string | undefined;
  readonly #demand: Demand;

  constructor(
    readonly type: TraceEvent["type"],
    readonly depth: number,
    demand: Demand,
    outcome: unknown,
  ) {
    this.attribute = demand.attribute.name;
    this.args = demand.args ?? [];
    this.node = demand.cursor.$node;
    const show = type === "end" ? (demand as Instance).memo?.keeper?.show : undefined;
    this.value = outcome instanceof Failure ? undefined : show ? show(outcome) : outcome;
    this.error = outcome instanceof Failure ? (outcome.error as Error) : undefined;
    this.because = type === "start" ? reasonFor(demand as Instance) : undefined;
    this.#demand = demand;
  }

  get path(): Path {
    return unnoticed(() => this.#demand.cursor.$path);
  }

  toString(): string {
    const outcome = this.error ? ` throws ${showError(this.error)}` : ` = ${show(this.value)}`;
    const rest = this.type === "end" ? outcome : this.because ? `, because ${this.because}` : "";
    return `${"  ".repeat(this.depth)}${this.type} ${unnoticed(() => describeDemand(this.#demand))}${rest}`;
  }
}

/** Told of each event. The outcome, a value or a `Failure`, comes with an end. */
export type Listener = (type: TraceEvent["type"], demand: Demand, outcome?: unknown) => void;

const runtimeBehind = (subject: Traceable): Runtime => {
  const cursor = subject instanceof Position ? subject : (subject as { root?: unknown } | undefined)?.root;
  return cursor instanceof Position ? cursor.$shape.runtime : runtimeOf(subject);
};

/**
 * Runs `body` with a listener. Inputs are not evaluated, and a collection's pass over the tree counts as its own.
 * A live model's share of a collection shows when an edit makes it run again.
 */
export function listen<T>(subject: Traceable, listener: Listener, body: () => T, beforeRead?: () => void): T {
  const isShown = (cursor: Position, attribute: Attribute): boolean =>
    attribute.woven.kind !== "input" && !attribute.hidden && !isSurvey(cursor, attribute);
  const tell: Listener = (type, demand, outcome) => unnoticed(() => listener(type, demand, outcome));
  const open: boolean[] = [];
  const observer: Observer = {
    read(cursor, attribute, args, hit) {
      beforeRead?.();
      if (hit && isShown(cursor, attribute)) tell("hit", { cursor, attribute, args });
    },
    start(instance) {
      const { cursor, attribute, memo } = instance;
      open.push(isShown(cursor, attribute) || (!!memo?.keeper?.show && !!memo.keeper.cause));
      if (open.at(-1)) tell("start", instance);
    },
    end(instance, interrupted) {
      if (!open.pop()) return;
      if (interrupted) tell("interrupt", instance);
      else tell("end", instance, instance.outcome);
    },
  };
  return observe(runtimeBehind(subject), observer, body);
}

/**
 * Runs `body`, calls `hook` for all that the grammar's evaluator does meanwhile, and returns the result of `body`.
 * The hook may not read attributes. If it throws, it is not called again, and `trace` throws that when `body` ends.
 *
 * @example
 * trace(ag, (event) => console.log(`${event}`), () => ag.decorate(tree).value);
 */
export function trace<T>(subject: Traceable, hook: (event: TraceEvent) => void, body: () => T): T {
  checkValue("the hook of trace", hook, callback);
  checkValue("the body of trace", body, callback);
  let depth = 0;
  let inHook = false;
  // An error that left the hook at once would look like an equation's own, and an equation could catch it.
  const thrown: unknown[] = [];
  const listener: Listener = (type, demand, outcome) => {
    if (type === "end" || type === "interrupt") depth--;
    inHook = true;
    try {
      if (thrown.length === 0) hook(new Event(type, depth, demand, outcome));
    } catch (error) {
      thrown.push(error);
    }
    inHook = false;
    if (type === "start") depth++;
  };
  const beforeRead = (): void => {
    if (inHook) throw new TypeError("the hook of trace cannot read attributes");
  };
  const result = listen(subject, listener, body, beforeRead);
  if (thrown.length > 0) throw thrown[0];
  return result;
}
