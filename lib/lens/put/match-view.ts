/** Matches a view node against a rule's view pattern, and says why if the rule does not apply. */

import { sameTerminal } from "../../grammar/equality.js";
import { formatValue } from "../../grammar/errors.js";
import { sameTree } from "../../grammar/same-tree.js";
import { openPosition, Position } from "../align/positions.js";
import { type Binding, type CheckedRule, takes } from "../rules/rules.js";
import { matches, type NodeTerm, type Splitter } from "../rules/terms.js";

/** The nodes in a value that holds positions. */
const nodesOf = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(nodesOf) : value instanceof Position ? value.node : value;

/** Why a node does not match a pattern: the length of a list or the value of a terminal, if it is one of those. */
function mismatch({ fields }: NodeTerm, position: Position, split: Splitter): string {
  const [field, term] =
    fields.find(([{ name }, inner]) => !matches(inner, position.fields[name], [], openPosition, split)) ?? [];
  const value = field && position.node[field.name];
  if (field && term?.is === "list" && Array.isArray(value)) {
    const isOpen = term.rests.length > 0;
    const least = term.items.length - term.rests.length;
    if (isOpen ? value.length < least : value.length !== least) {
      return `the length of '${field.name}' must be ${isOpen ? "at least " : ""}${least}, and is ${value.length}`;
    }
    if (term.rests.length > 1)
      return `the items of '${field.name}' do not fit, in their order, the lists that it joins`;
  }
  if (field?.kind === "terminal" && term?.is === "literal") {
    return `'${field.name}' must be ${formatValue(term.value)}, and is ${formatValue(value)}`;
  }
  return `its view pattern does not match${field ? ` '${field.name}'` : ""}`;
}

/** Why the source cannot hold the value of a variable, if it cannot. */
export function refusal(binding: Binding, value: unknown): string | undefined {
  const { name, guards, isChild, fields } = binding;
  for (const guard of guards) {
    for (const item of fields.some(({ list }) => list) ? [value].flat() : [value]) {
      const reason = item == null ? undefined : guard(item);
      if (reason) return reason;
    }
  }
  if (takes(binding, value)) return undefined;
  return `the source cannot hold the value of '${name}'${isChild && value != null ? "" : `, ${formatValue(value)}`}`;
}

/** What stands in the holes of a rule's view pattern, or why the rule does not apply. */
export function matchView({ to, bindings }: CheckedRule, position: Position, split: Splitter): unknown[] | string {
  const holes: unknown[] = [];
  if (!to) return "it has no view pattern";
  if (!matches(to.term, position, holes, openPosition, split)) return mismatch(to.term, position, split);
  for (const binding of bindings) {
    const value = holes[binding.to[0] as number];
    const reason = refusal(binding, value);
    if (reason) return reason;
    for (const hole of binding.to.slice(1)) {
      const same = binding.isChild
        ? sameTree(position.tree.model, nodesOf(value), nodesOf(holes[hole]))
        : sameTerminal(value, holes[hole]);
      if (!same) return `the occurrences of '${binding.name}' differ`;
    }
  }
  return holes;
}
