/** What a name means on a cursor of some production. */
import { missingIn } from "../../attributes/closure.js";
import type { Weave } from "../../attributes/weave.js";
import { isAddedTerminal } from "../../evaluator/classes/missing.js";
import type { ChildField, TerminalField } from "../../grammar/model.js";

/** The production above the root. Its one child is the tree, and its one terminal holds the inputs. */
export const TOP = "$root";
export const INPUTS = "$inputs";

/** Before the name of an inherited attribute, this reads it even on a node that it only passes through. */
export const PASSING = "$passing.";

/** Whether a name is one that only the scheduler's own computations read. */
export const isInternal = (name: string): boolean => name === INPUTS || (name.startsWith("$") && name.includes("."));

export type Member =
  | { readonly kind: "tag" | "node" | "children" | "deref" | "relative" }
  | { readonly kind: "terminal"; readonly field: TerminalField }
  | { readonly kind: "child"; readonly field: ChildField }
  | { readonly kind: "synthesized" | "inherited"; readonly attribute: string };

const inputs: TerminalField = {
  ...{ kind: "terminal", name: INPUTS, list: false, optional: false, holes: false },
  ...{ custom: true, expected: "the inputs", accepts: () => true },
};

const navigation: ReadonlyMap<string, Member> = new Map<string, Member>([
  ["$node", { kind: "node" }],
  ["$children", { kind: "children" }],
  ["$deref", { kind: "deref" }],
  [INPUTS, { kind: "terminal", field: inputs }],
  ...["$parent", "$root", "$prev", "$next"].map((name) => [name, { kind: "relative" }] as const),
  ...["$index", "$field", "$path"].map((name) => [name, { kind: "inherited", attribute: name }] as const),
]);

/** The child fields of a production, then its higher-order attributes. */
export const fieldsOf = (weave: Weave, production: string): readonly ChildField[] =>
  production === TOP ? [weave.model.start] : (weave.sites.get(production) ?? []);

/** The child fields alone. */
export const childrenOf = (weave: Weave, production: string): readonly ChildField[] =>
  weave.model.productions.get(production)?.children ?? [weave.model.start];

/** Every name that a cursor of the production has. */
export const membersOn = (weave: Weave, production: string): string[] =>
  [
    ...navigation.keys(),
    ...weave.attributes.keys(),
    ...(weave.model.productions.get(production)?.fields.map(({ name }) => name) ?? []),
  ].filter((name) => name !== INPUTS && memberOf(weave, production, name));

/** Names that start with `$` and hold a dot are the helper attributes of combinators, which occur everywhere. */
export function memberOf(weave: Weave, production: string, name: string): Member | undefined {
  const field =
    fieldsOf(weave, production).find((one) => one.name === name) ??
    weave.model.productions.get(production)?.fields.find((one) => one.name === name);
  if (field) return field.kind === "child" ? { kind: "child", field } : { kind: "terminal", field };
  if (name === weave.model.tag) return { kind: "tag" };
  if (name.startsWith(PASSING)) return { kind: "inherited", attribute: name.slice(PASSING.length) };
  if (name.startsWith("$")) return name.includes(".") ? { kind: "synthesized", attribute: name } : navigation.get(name);
  const attribute = weave.attributes.get(name);
  if (!attribute?.occurrences.has(production)) return undefined;
  const fromAbove = attribute.kind === "inherited" || attribute.kind === "input";
  return { kind: fromAbove ? "inherited" : "synthesized", attribute: name };
}

/** Whether the read of a name may have to throw, because an extension has changed a production. */
export const isGuarded = (weave: Weave, production: string, name: string): boolean =>
  missingIn(weave).get(production)?.has(name) ||
  (weave.model.productions.get(production)?.fields.some((one) => one.name === name && isAddedTerminal(one)) ?? false);

/** What a name means on some of a set of productions. */
export interface Meaning {
  readonly member: Member;
  readonly productions: ReadonlySet<string>;
}

const meanings = new WeakMap<Weave, WeakMap<ReadonlySet<string>, Map<string, Meaning[]>>>();

/** The different things that a name means on some productions. A large sort is asked often, so this is kept. */
export function meaningsOf(weave: Weave, productions: ReadonlySet<string>, name: string): readonly Meaning[] {
  const bySet = meanings.get(weave) ?? new WeakMap<ReadonlySet<string>, Map<string, Meaning[]>>();
  const byName = bySet.get(productions) ?? new Map<string, Meaning[]>();
  meanings.set(weave, bySet.set(productions, byName));
  const known = byName.get(name);
  if (known) return known;
  const groups = new Map<string, { member: Member; productions: Set<string> }>();
  for (const production of productions) {
    const member = memberOf(weave, production, name);
    if (!member) continue;
    const { expected, list, optional, holes } = "field" in member ? member.field : inputs;
    const key = [member.kind, expected, list, optional, holes].join();
    groups.set(key, groups.get(key) ?? { member, productions: new Set() });
    groups.get(key)?.productions.add(production);
  }
  byName.set(name, [...groups.values()]);
  return [...groups.values()];
}

/** The productions that `$parent`, `$root`, `$prev` or `$next` can lead to from some productions. */
export function relativesOf(weave: Weave, from: ReadonlySet<string>, relative: string): ReadonlySet<string> {
  if (relative === "$root") return weave.model.start.productions;
  const found = new Set<string>();
  for (const [owner, fields] of weave.sites) {
    for (const field of fields) {
      if (![...from].some((production) => field.productions.has(production))) continue;
      if (relative === "$parent") found.add(owner);
      else if (field.list) for (const production of field.productions) found.add(production);
    }
  }
  return found;
}
