/** Watching an evaluation as it happens. */
import type { AnyCursor, HasDeclarations } from "../attributes/types/cursor-types.js";
import { type AttributeInstance, type Demand, describeDemand } from "../evaluator/cursors/errors.js";
import { Position } from "../evaluator/cursors/position.js";
import type { Attribute } from "../evaluator/cursors/runtime.js";
import { Failure } from "../evaluator/machine/instance.js";
import type { Observer } from "../evaluator/machine/machine.js";
import { observe } from "../evaluator/observe.js";
import { runtimeOf } from "../evaluator/woven.js";
import type { Path } from "../grammar/errors.js";
import { callback, checkValue } from "../grammar/options.js";
import { isSurvey } from "./steps.js";
import { show, showError } from "./values.js";

/** A woven grammar, or a cursor on any tree that it decorated. */
export type Traceable = AnyCursor | (HasDeclarations & { readonly decorate: unknown });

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
  /** One line, indented by `depth`. */
  toString(): string;
}

class Event implements TraceEvent {
  readonly attribute: string;
  readonly args: readonly unknown[];
  readonly node: object;
  readonly value: unknown;
  readonly error: Error | undefined;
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
    this.value = outcome instanceof Failure ? undefined : outcome;
    this.error = outcome instanceof Failure ? (outcome.error as Error) : undefined;
    this.#demand = demand;
  }

  get path(): Path {
    return this.#demand.cursor.$path;
  }

  toString(): string {
    const outcome = this.error ? ` throws ${showError(this.error)}` : ` = ${show(this.value)}`;
    return `${"  ".repeat(this.depth)}${this.type} ${describeDemand(this.#demand)}${this.type === "end" ? outcome : ""}`;
  }
}

/** Told of each event. The outcome, a value or a `Failure`, comes with an end. */
export type Listener = (type: TraceEvent["type"], demand: Demand, outcome?: unknown) => void;

/** Runs `body` with a listener. Inputs are not evaluated, and a collection's pass over the tree counts as its own. */
export function listen<T>(subject: Traceable, listener: Listener, body: () => T, beforeRead?: () => void): T {
  const isShown = (cursor: Position, attribute: Attribute): boolean =>
    attribute.woven.kind !== "input" && !isSurvey(cursor, attribute);
  const observer: Observer = {
    read(cursor, attribute, args, hit) {
      beforeRead?.();
      if (hit && isShown(cursor, attribute)) listener("hit", { cursor, attribute, args });
    },
    start(instance) {
      if (isShown(instance.cursor, instance.attribute)) listener("start", instance);
    },
    end(instance, interrupted) {
      if (!isShown(instance.cursor, instance.attribute)) return;
      if (interrupted) listener("interrupt", instance);
      else listener("end", instance, instance.outcome);
    },
  };
  return observe(subject instanceof Position ? subject.$shape.runtime : runtimeOf(subject), observer, body);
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
