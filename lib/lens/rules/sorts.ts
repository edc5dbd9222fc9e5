/** The sort map, and the check that the rules keep to it. `checks.ts` has the same for the compiler. */
import { type ChildField, entriesOf, type Model, membersOf } from "../../grammar/model.js";
import * as say from "./messages.js";
import { type CheckedRule, holeOf } from "./rules.js";

/** Source sort to the view sort, or sorts, that `get` turns it into. */
export type SortMap = { readonly [sourceSort: string]: string | readonly string[] };

/** For each source production, the view productions that the sort map allows it to become. */
export type Images = ReadonlyMap<string, ReadonlySet<string>>;

export function readSorts(sorts: SortMap, source: Model, view: Model, problems: string[]): Images {
  const images = new Map<string, ReadonlySet<string>>();
  for (const [sort, given] of entriesOf(sorts, "'sorts'", problems)) {
    const names = [given].flat();
    if (!source.sets.has(sort)) problems.push(say.unknownSort(sort, "source"));
    problems.push(...names.filter((name) => !view.sets.has(name)).map((name) => say.unknownSort(String(name), "view")));
    for (const production of membersOf(source.sets, [sort])) {
      images.set(production, new Set([...(images.get(production) ?? []), ...membersOf(view.sets, names)]));
    }
  }
  return images;
}

/** The sentences for a rule whose result, or one of whose children, is not of the sort that the map says. */
export function sortProblems(rule: CheckedRule, images: Images): string[] {
  const imageOf = (production: string): ReadonlySet<string> => images.get(production) ?? new Set();
  const problems: string[] = [];
  if (rule.to && !imageOf(rule.production).has(rule.to.term.production)) {
    problems.push(say.wrongResult(rule.production, rule.to.term.production));
  }
  for (const binding of rule.bindings.filter(({ isChild }) => isChild)) {
    const { field, at } = holeOf(rule, binding);
    const leadsInto = (wanted: ReadonlySet<string>): boolean =>
      [...(field as ChildField).productions].every((child) => [...imageOf(child)].some((name) => wanted.has(name)));
    if (!rule.to && !leadsInto(imageOf(rule.production))) problems.push(say.illWrapped(binding.name, at));
    for (const hole of rule.to?.holes.filter(({ variable }) => variable === binding.name) ?? []) {
      if (!leadsInto((hole.field as ChildField).productions)) problems.push(say.illSorted(binding.name, at, hole.at));
    }
  }
  return problems.map((problem) => say.inRule(rule.name, problem));
}
