/** What an audit can see in one example, in words. */
import { CycleError, type Demand, describeDemand, EquationError, LimitError } from "../../evaluator/cursors/errors.js";
import type { Attribute } from "../../evaluator/cursors/runtime.js";
import { Failure } from "../../evaluator/machine/instance.js";
import { outcomeOf } from "../../evaluator/observe.js";
import type { Path } from "../../grammar/errors.js";
import { show, showError } from "../../inspect/values.js";
import type { Difference } from "./differences.js";
import type { Reading } from "./readings.js";
import type { Entry, Owner } from "./run.js";
import type { Snapshot } from "./snapshots.js";

export type Kind = "cycle" | "throws" | "limit" | "order" | "state" | "written" | "empty" | "live" | "unused";

export interface Symptom {
  readonly kind: Kind;
  readonly attribute: string;
  /** Symptoms with one key are one finding. */
  readonly key: string;
  /** What a smaller example must also show, so that it has the same fault. */
  readonly cause?: string;
  /** The words are made while the values are at hand, and only for a symptom that is kept. */
  readonly describe: () => { readonly message: string; readonly path: Path };
}

const at = (kind: Kind, attribute: string, { cursor }: Demand, message: () => string): Symptom => ({
  ...{ kind, attribute, key: `${kind} ${attribute}` },
  describe: () => ({ message: message(), path: cursor.$path }),
});

const named = (entry: Demand): string => describeDemand(entry).replace(entry.attribute.name, (name) => `'${name}'`);

/** Without the names, numbers and places that shrinking may change. */
const gist = (error: Error): string => showError(error).replace(/"[^"]*"|root\S*|\d+/g, "");

export function failed({ outcome, ...read }: Reading): Symptom {
  const entry = { ...read, args: undefined };
  const error = (outcome as Failure).error as Error;
  const describe =
    (path: () => Path): Symptom["describe"] =>
    () => ({ message: error.message, path: path() });
  if (error instanceof EquationError) {
    const key = `throws ${error.attribute} ${/threw in the equation for '(.*?)': /.exec(error.message)?.[1]}`;
    return {
      kind: "throws",
      attribute: error.attribute,
      key,
      cause: gist(error),
      describe: describe(() => error.path),
    };
  }
  const kind = error instanceof CycleError ? "cycle" : error instanceof LimitError ? "limit" : "throws";
  const instances = error instanceof CycleError ? error.cycle : error instanceof LimitError ? error.instances : [];
  // One cycle is met from many sides, so it is named after the attribute that comes first in the weave.
  const names = [...entry.cursor.$shape.runtime.attributes.keys()];
  const attribute = names.find((name) => instances.some((one) => one.attribute === name));
  const first = instances.find((one) => one.attribute === attribute);
  if (!first || !attribute)
    return at(kind, entry.attribute.name, entry, () => `${named(entry)} fails: ${error.message}`);
  return { kind, attribute, key: `${kind} ${attribute}`, describe: describe(() => first.path) };
}

export const empty = ({ name }: Attribute, reader: Entry): Symptom =>
  at(
    "empty",
    name,
    reader,
    () => `${named(reader)} reads the collection '${name}', to which nothing in the weave contributes`,
  );

export function written({ owner, object }: Snapshot<Owner>, writer: Entry): Symptom {
  const what = (): string => ("words" in owner ? owner.words : `the value of ${named(owner)}`);
  const message = (): string => `${named(writer)} writes to ${what()}, which ends as ${show(object)}; write to a copy`;
  return at("written", (owner.attribute ?? writer.attribute).name, writer, message);
}

const shown = (outcome: unknown): string => {
  if (outcome instanceof Failure) return `an error (${showError(outcome.error as Error)})`;
  const text = outcomeOf(() => show(outcome));
  return typeof text === "string" ? text : "a value with a cursor whose node is gone";
};

function differing(kind: Kind, { entry, first, second }: Difference, say: (a: string, b: string) => string): Symptom {
  return at(kind, entry.attribute.name, entry, () => {
    const [a, b] = [shown(first), shown(second)];
    return `${named(entry)} ${say(a, a === b ? "another value that is shown alike" : b)}`;
  });
}

export const stateful = (difference: Difference): Symptom =>
  differing("state", difference, (a, b) => `depends on outside state: it is ${a}, and in a second decoration ${b}`);

export function ordered(difference: Difference): Symptom {
  const hint = difference.entry.attribute.lattice ? "; the equations on its cycle must be monotone" : "";
  return differing("order", difference, (a, b) => `depends on the order of reads: it is ${a}, or else ${b}${hint}`);
}

/** `constant` finds an instance that it reads, for which the model kept an object in place of one that looks the same. */
export function stale(difference: Difference, constant: () => Entry | undefined): Symptom {
  function hint(): string {
    if (difference.entry.attribute.woven.equals) return "its 'equals' takes these for the same, but a reader does not";
    const source = constant();
    if (!source) return "does its equation tell plain objects apart by ===, or use a value that reads cursors later?";
    const mend = "make them instances of a class, or give the attribute .equals(Object.is)";
    return `it reads ${named(source)}, where the model kept an object that only looks like the new one. To tell such values apart by ===, ${mend}`;
  }
  return differing(
    "live",
    difference,
    (a, b) => `is ${b} under live after an edit, but ${a} when decorated afresh; ${hint()}`,
  );
}
