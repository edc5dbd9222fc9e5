/** Gathers all that the page shows. */

import { describe, type Position, whereIs } from "../../evaluator/cursors/position.js";
import type { Attribute } from "../../evaluator/cursors/runtime.js";
import { ownerOf } from "../../evaluator/observe.js";
import { labelOf, lastStepOf, terminalsOf, terminalsText } from "../pictures/labels.js";
import { type Choice, outline } from "../pictures/outline.js";
import type { Recorder } from "../recorder.js";
import { type AppliedEquation, equationOf, layersOf, type Step } from "../steps.js";
import { referenceFinder, show, showArguments, showError } from "../values.js";
import type { PageData, StepData } from "./format.js";
import { type SourceChoice, sourceOf } from "./source.js";

/** Gives each item its index in the order that they are first met. */
class Numbering<T> {
  readonly ids = new Map<T, number>();

  readonly idOf = (item: T): number => {
    if (!this.ids.has(item)) this.ids.set(item, this.ids.size);
    return this.ids.get(item) as number;
  };

  /** It also reaches the items that `convert` adds. */
  map<R>(convert: (item: T, id: number) => R): R[] {
    return Array.from(this.ids.keys(), convert);
  }
}

/** The width of a value in the page. */
const WIDTH = 300;
/** Each of n nodes may read all the others, which no page could hold. */
const READS_SHARED = 100_000;
/** It stands for -0, which a `Map` takes for 0. */
const NEGATIVE_ZERO = Symbol();
const NO_READS: readonly Step[] = [];

function kindOf({ woven, lattice, cached }: Attribute): string {
  return [woven.kind, ...(lattice ? ["circular"] : []), ...(cached ? [] : ["uncached"])].join(", ");
}

const textOf = (equation: AppliedEquation): string =>
  layersOf(equation)
    .map(({ key, source }, at) => (at === 0 ? source : `refines ${key}: ${source}`))
    .join("\n");

export function pageData(top: Position, recorder: Recorder, choice: Choice & SourceChoice): PageData {
  recorder.allowance = READS_SHARED;
  const shown = outline(top, recorder, choice);
  const cursors = shown.map(({ cursor }) => cursor);
  const source = sourceOf(cursors, choice);
  const referencesIn = referenceFinder();
  const nodes = new Numbering<Position>();
  const attributes = new Numbering<Attribute>();
  const steps = new Numbering<Step>();
  const values = new Numbering<unknown>();
  const errors = new Numbering<Error>();
  const texts = new Numbering<string>();
  const readLists = new Numbering<readonly Step[]>();
  for (const cursor of cursors) nodes.idOf(cursor);

  // An attribute with parameters has no step of its own. The page lists the calls at the node that has its equation.
  const members = shown.map(({ cursor, attributes: own }) =>
    own.map((attribute) =>
      attribute.woven.parameterised
        ? { attribute: attributes.idOf(attribute), owner: nodes.idOf(ownerOf(cursor, attribute)) }
        : steps.idOf(recorder.step(cursor, attribute)),
    ),
  );
  // What the nodes of the page read is followed for one step beyond it.
  const owners = new Set(nodes.ids.keys());
  for (const step of steps.ids.keys()) owners.add(step.cursor);

  const stepData = steps.map((step): StepData => {
    const reads = recorder.settle(step);
    const followed = owners.has(step.cursor);
    if (followed && !readLists.ids.has(reads)) for (const read of reads) steps.idOf(read);
    const { error, outcome, args, contribution } = step;
    const equation = equationOf(step);
    return {
      node: nodes.idOf(step.cursor),
      attribute: attributes.idOf(step.attribute),
      args: args && showArguments(args, labelOf),
      contribution: contribution && true,
      error: error && errors.idOf(error),
      value: error ? undefined : values.idOf(Object.is(outcome, -0) ? NEGATIVE_ZERO : outcome),
      by: equation && [texts.idOf(equation.key), texts.idOf(textOf(equation)), nodes.idOf(equation.at)],
      partial: step.partial || undefined,
      reads: followed ? readLists.idOf(reads.length > 0 ? reads : NO_READS) : undefined,
    };
  });
  const valueData = values.map((value) => {
    const { cursors: targets, partial } = referencesIn(value);
    const text = show(value === NEGATIVE_ZERO ? -0 : value, WIDTH, labelOf);
    return { text, refers: targets.length > 0 ? targets.map(nodes.idOf) : undefined, partial: partial || undefined };
  });
  const nodeData = nodes.map((cursor, id) => {
    const inTree = id > 0 && id < shown.length;
    return {
      kind: cursor.$shape.production.name,
      text: terminalsText(cursor),
      fields: [
        ...terminalsOf(cursor).map(([name, value]) => [name, show(value, WIDTH, labelOf)] as const),
        ...(shown[id]?.shared ?? []).map(([place, child]) => [place, `shares ${describe(child)}`] as const),
      ],
      parent: inTree ? nodes.idOf(cursor.$parent as Position) : undefined,
      place: inTree ? lastStepOf(cursor) : whereIs(cursor),
      attached: shown[id]?.attached || undefined,
      range: source?.rangeOf(cursor),
      members: members[id],
    };
  });
  return {
    source: source?.text,
    count: shown.length,
    nodes: nodeData,
    steps: stepData,
    values: valueData,
    readLists: readLists.map((reads) => reads.map(steps.idOf)),
    errors: errors.map((error) => ({ text: showError(error), message: error.message })),
    attributes: attributes.map((attribute) => ({ name: attribute.name, kind: kindOf(attribute) })),
    texts: texts.map((text) => text),
  };
}
