/**
 * Closure under composition. An equation may read, without a test, whatever the productions that it can meet at one
 * place have in common. A weave can bring others to that place, and a gap is a member that one of them lacks.
 * `closure-checks.ts` is the compile-time twin.
 */
import { type ChildField, type Field, type Model, mayLack, membersOf } from "../grammar/model.js";
import { type Basis, type Sites, sitesOf } from "./aspect.js";
import { occurrencesOf } from "./declaration-problems.js";
import { withForward } from "./forwarding.js";
import type { Weave } from "./weave-table.js";

/** A grammar with the places for children that a signature or a weave knows. */
export interface View {
  readonly model: Model;
  readonly sites: Sites;
}

/** How an equation gets from the nodes of a sort or production to others. The empty one stays there. */
export type Relation = "" | "parent of " | "child of " | "neighbour of ";

/** The productions that stand in one relation to `name`: those that a view knows, and those that only the weave does. */
interface Group {
  readonly relation: Relation;
  readonly name: string;
  readonly older: readonly string[];
  readonly newer: readonly string[];
}

export interface Gap extends Group {
  readonly production: string;
  readonly member: string;
  /** Whether it has such a field, but one that can hold more than the others do. */
  readonly isMisfit: boolean;
}

/** Where a gap is, as in `parent of 'Decl'`. */
export const placeOf = ({ relation, name }: Gap): string => `${relation}'${name}'`;

/** A place for a child. */
export interface Home {
  readonly owner: string;
  readonly field: ChildField;
}

/** Production to the places that take it. */
export function homesIn(sites: Sites): ReadonlyMap<string, readonly Home[]> {
  const homes = new Map([...sites.keys()].map((name): [string, Home[]] => [name, []]));
  for (const [owner, fields] of sites) {
    for (const field of fields) for (const name of field.productions) homes.get(name)?.push({ owner, field });
  }
  return homes;
}

/** Gives the productions that stand in each relation to a name. */
function relativesIn({ model, sites }: View): (name: string) => Record<Relation, ReadonlySet<string>> {
  const homes = homesIn(sites);
  const takenBy = (fields: readonly ChildField[]): ReadonlySet<string> =>
    membersOf(model.sets, [...new Set(fields.flatMap(({ names }) => names))]);
  return (name) => {
    const members = membersOf(model.sets, [name]);
    const places = [...members].flatMap((one) => homes.get(one) ?? []);
    return {
      "": members,
      "parent of ": new Set(places.map(({ owner }) => owner)),
      "child of ": takenBy([...members].flatMap((one) => model.productions.get(one)?.children ?? [])),
      "neighbour of ": takenBy(places.flatMap(({ field }) => (field.list ? field : []))),
    };
  };
}

/** The groups to which a weave adds. */
function groupsOf(view: View, weave: View): Group[] {
  const [before, after] = [relativesIn(view), relativesIn(weave)];
  return [...view.model.sets.keys()].flatMap((name) => {
    const now = after(name);
    return Object.entries(before(name)).flatMap(([key, older]) => {
      const relation = key as Relation;
      const newer = [...now[relation]].filter((one) => !older.has(one));
      return older.size > 0 && newer.length > 0 ? { relation, name, older: [...older], newer } : [];
    });
  });
}

const fieldOf = ({ productions }: Model, production: string, name: string): Field | undefined =>
  productions.get(production)?.fields.find((field) => field.name === name);

/** Whether a field holds nothing that none of some others can. The type of a `terminal()` is for the compiler alone. */
function fits(field: Field, others: readonly Field[]): boolean {
  const isOpaque = (one: Field): boolean => one.kind === "terminal" && one.custom && !one.literals;
  if (isOpaque(field) || others.some(isOpaque)) return true;
  const alike = others.filter(
    ({ kind, list, holes }) => kind === field.kind && list === field.list && holes >= field.holes,
  );
  const isHeld = (item: unknown): boolean =>
    alike.some((one) => (one.kind === "child" ? one.productions.has(item as string) : one.accepts(item)));
  const items =
    field.kind === "child"
      ? [...field.productions]
      : (field.literals ?? ["\0", 0.5, true, false, 0n].filter(field.accepts));
  return (!mayLack(field) || others.some(mayLack)) && items.every((item) => item === undefined || isHeld(item));
}

/** The gaps in a group, for a view with every attribute of the weave. A field that may be left out is no gap. */
function gapsIn(group: Group, { model: known }: View, { model, attributes }: Weave): Gap[] {
  const { older, newer } = group;
  const fields = (known.productions.get(older[0] as string)?.fields ?? []).flatMap(({ name: member }) => {
    if (!older.every((one) => fieldOf(known, one, member))) return [];
    const others = older.flatMap((one) => fieldOf(model, one, member) ?? []);
    return newer.flatMap((production) => {
      const field = fieldOf(model, production, member);
      const isSound = field ? fits(field, others) : others.some(mayLack);
      return isSound ? [] : { ...group, production, member, isMisfit: field !== undefined };
    });
  });
  const placed = [...attributes.values()].filter(({ occurrences }) => older.every((one) => occurrences.has(one)));
  const absent = placed.flatMap(({ name: member, occurrences }) =>
    newer
      .filter((one) => !occurrences.has(one))
      .map((production) => ({ ...group, production, member, isMisfit: false })),
  );
  return [...fields, ...absent];
}

/** What some aspects knew of a weave. An open model is the same grammar, whichever names it has met. */
export function viewOf({ model: own, specs, forwards }: Basis, weave: Weave): View {
  const model = own.open ? weave.model : own;
  return { model, sites: sitesOf(model, withForward(specs, forwards)) };
}

/** What tells apart the views of one grammar: its generated trees. */
const treesIn = ({ model, sites }: View): string =>
  JSON.stringify(
    [...sites].map(([owner, fields]) =>
      fields
        .slice(model.productions.get(owner)?.children.length)
        .map(({ name }) => name)
        .sort(),
    ),
  );

const found = new WeakMap<Weave, Map<Model, Map<string, readonly Gap[]>>>();

/** The gaps that equations of one signature can meet in a weave. Most signatures share a view, and so the work. */
export function gapsOf(basis: Basis, weave: Weave): readonly Gap[] {
  if (weave.model.open) return [];
  const view = viewOf(basis, weave);
  const byModel = found.get(weave) ?? new Map([[weave.model, new Map([[treesIn(weave), []]])]]);
  const byTrees = byModel.get(view.model) ?? new Map<string, readonly Gap[]>();
  const trees = treesIn(view);
  const gaps: readonly Gap[] =
    byTrees.get(trees) ?? groupsOf(view, weave).flatMap((group) => gapsIn(group, view, weave));
  found.set(weave, byModel.set(view.model, byTrees.set(trees, gaps)));
  if (gaps.length === 0) return gaps;

  const placed = new Map([...basis.specs].map(([name, spec]) => [name, occurrencesOf(view.model, spec)]));
  return gaps.filter(({ member, older }) =>
    older.every((one) => placed.get(member)?.has(one) || fieldOf(view.model, one, member)),
  );
}

/** Production to the members that it lacks and some older equation may read, each with its gaps. */
type Missing = ReadonlyMap<string, ReadonlyMap<string, readonly Gap[]>>;

const missings = new WeakMap<Weave, Missing>();

/** What is missing in a weave. An equation may call the helpers of each signature that its own was made from. */
export function missingIn(weave: Weave): Missing {
  const known = missings.get(weave);
  if (known) return known;
  const bases = new Set(weave.bases);
  for (const { sources } of bases) for (const source of sources) if (source.specs.size > 0) bases.add(source);
  const missing = new Map<string, Map<string, Gap[]>>();
  for (const gap of new Set([...bases].flatMap((basis) => gapsOf(basis, weave)))) {
    if (gap.isMisfit) continue;
    const members = missing.get(gap.production) ?? new Map<string, Gap[]>();
    missing.set(gap.production, members.set(gap.member, [...(members.get(gap.member) ?? []), gap]));
  }
  missings.set(weave, missing);
  return missing;
}
