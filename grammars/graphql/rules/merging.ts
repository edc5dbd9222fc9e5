/**
 * Fields with one key in the response must be able to merge. The specification compares every pair. Agreement is
 * transitive, so here each field is compared with just the first of its group, and then the selections of the whole
 * group are checked as one set. A large set may be spread in many places, so its fields are compared among themselves
 * once, and each place looks up only the keys that it adds.
 */
import { type CursorOf, type Ref, syn } from "attrigram";
import { byName, groupBy, nameOf, repeats } from "../lists.js";
import type { checks, Problem } from "../problems.js";
import { spreading } from "./fragments.js";
import { atField, collectFields, keyOf, setOf } from "./selections.js";

/** Some large sets that merge, and the conflicts among their own fields. */
export interface Joint {
  readonly sets: readonly Ref<"SelectionSet">[];
  readonly problems: readonly Problem[];
}

/** A set is large with more selections than this. Of those that merge in one place, only a few are looked up. */
const LARGE = 32;
const MOST_JOINED = 4;

const merging = spreading.attributes({
  /** The fields that stand directly in this set, by their keys. */
  fieldsByKey: syn<ReadonlyMap<string, readonly Ref<"Field">[]>>().on("SelectionSet"),
  /** Its other selections. */
  fragmentsIn: syn<readonly Ref<"Spread" | "InlineFragment">[]>().on("SelectionSet"),
  /** The sets that those stand for. */
  innerSets: syn<readonly Ref<"SelectionSet">[]>().on("SelectionSet"),
  /** A joint with this set added. */
  joinedTo: syn<Joint, [larger: Joint | undefined]>({ arity: 1 }).on("SelectionSet"),
  /** The fragments whose own fields are compared wherever they are spread, and so need no check of their own. */
  mergedElsewhere: syn<ReadonlySet<Ref<"Fragment">>>().on("Workspace"),
  isMergedElsewhere: syn<boolean>().on("Fragment"),
  /** The fields of this set, and of the sets that merge under it, that cannot merge. */
  conflicts: syn<readonly Problem[]>().on("SelectionSet"),
});

type Field = CursorOf<typeof checks, "Field">;
type SelectionSet = CursorOf<typeof checks, "SelectionSet">;
type MergingSet = CursorOf<typeof merging, "SelectionSet">;

/** The groups that have been compared. A group with no pair that is new would find nothing, and may be on a cycle. */
class Meetings {
  private readonly groupsOf = new Map<Field, Set<Field>[]>();

  /** Records a group, and tells whether two of its fields meet for the first time. */
  add(fields: readonly Field[]): boolean {
    const met = (field: Field, others: readonly Field[]) =>
      this.groupsOf.get(field)?.some((group) => others.every((other) => group.has(other)));
    const areKnown = fields.every((field) => this.groupsOf.has(field));
    if (areKnown && fields.slice(0, 1).some((field) => met(field, fields))) return false;
    if (areKnown && fields.every((field) => fields.every((other) => met(field, [other])))) return false;
    const group = new Set(fields);
    for (const field of fields) this.groupsOf.get(field)?.push(group) ?? this.groupsOf.set(field, [group]);
    return true;
  }
}

/** The largest groups whose fields can apply to one object. Only two different object types exclude each other. */
function byObject(fields: readonly Field[]): Field[][] {
  const groups = groupBy(fields, ({ parentType }) => (parentType?.kind === "ObjectType" ? parentType : undefined));
  const general = groups.get(undefined) ?? [];
  groups.delete(undefined);
  return groups.size === 0 ? [general] : [...groups.values()].map((special) => [...general, ...special]);
}

function callsDiffer(first: Field, field: Field): string | undefined {
  if (first.name !== field.name) return `it is both '${first.name}' and '${field.name}'`;
  const given = byName(field.args);
  const isGiven = (arg: Field["args"][number]) => given.get(arg.name)?.value.canonical === arg.value.canonical;
  return first.args.length === field.args.length && first.args.every(isGiven) ? undefined : "their arguments differ";
}

const hasShape = (field: Field): boolean => field.fieldDecl?.shape !== undefined;

function shapesDiffer(first: Field, field: Field): string | undefined {
  const [one, other] = [first.fieldDecl, field.fieldDecl];
  return one?.shape === other?.shape ? undefined : `it is both '${one?.notation}' and '${other?.notation}'`;
}

/** The groups of fields in some sets that have to be compared, and the conflicts in those that need not be. */
interface Groups {
  readonly groups: readonly Field[][];
  readonly known: readonly Problem[];
}

type Grouping = (sets: readonly SelectionSet[], areApart: boolean) => Groups;

const allGroups = (sets: readonly SelectionSet[]): Groups => ({ groups: collectFields(sets), known: [] });

const sizeOf = ({ selections }: SelectionSet): number => selections.length;

/** Leaves out the keys that only the largest sets have. */
function newGroups(sets: readonly MergingSet[], areApart: boolean): Groups {
  const reached = new Set(sets);
  for (const set of reached) for (const inner of set.innerSets) reached.add(inner);
  const large = [...reached].filter((set) => sizeOf(set) > LARGE).sort((a, b) => sizeOf(b) - sizeOf(a));
  // A joint compares its sets as parts of one selection, which those that are apart are not.
  const joined = large.slice(0, areApart ? 1 : MOST_JOINED);
  if (joined.length === 0) return allGroups(sets);
  const keys = new Set([...reached].flatMap((set) => (joined.includes(set) ? [] : [...set.fieldsByKey.keys()])));
  function selectionsOf(set: SelectionSet): SelectionSet["selections"] {
    const table = joined.find((one) => one === set);
    if (!table) return set.selections;
    const fields = [...keys].flatMap((key) => table.fieldsByKey.get(key) ?? []);
    return [...table.fragmentsIn, ...fields].sort((a, b) => Number(a.$index) - Number(b.$index));
  }
  const joint = joined.reduce<Joint | undefined>((larger, set) => set.joinedTo(larger), undefined);
  return { groups: collectFields(sets, selectionsOf), known: joint?.problems ?? [] };
}

/**
 * The conflicts among the fields of a set, and among the merged selections of those that share a key. A field that is
 * reported takes no further part, so nothing is said of what lies under it.
 */
function conflictsIn(set: SelectionSet, grouping: Grouping, isThorough = false): Problem[] {
  const known: (readonly Problem[])[] = [];
  const problems = new Map<Field, Problem[]>();
  const sound = (fields: readonly Field[]) => fields.filter((field) => !problems.has(field));

  function compare([first, ...rest]: readonly Field[], differ: typeof callsDiffer): void {
    for (const field of rest) {
      const why = first && differ(first, field);
      if (!why) continue;
      const message = `the fields named '${keyOf(field)}' cannot merge, since ${why}`;
      problems.set(field, atField("OverlappingFieldsCanBeMerged", field, message));
    }
  }
  const compareShapes = (fields: readonly Field[]) => compare(sound(fields).filter(hasShape), shapesDiffer);

  /** Visits each new group in the pending sets, to which the visit may add. One set alone has a check of its own. */
  function eachGroup(pending: SelectionSet[][], visit: (fields: Field[]) => void): void {
    const meetings = new Meetings();
    const least = isThorough ? 1 : 2;
    for (const sets of pending) {
      if (sets.length < least && sets[0] !== set) continue;
      const found = grouping(sets, pending === apart);
      known.push(found.known);
      for (const fields of found.groups) if (fields.length >= least && meetings.add(fields)) visit(fields);
    }
  }
  const setsOf = (fields: readonly Field[]) => sound(fields).flatMap(({ selectionSet }) => selectionSet ?? []);

  const together = [[set]];
  const apart: SelectionSet[][] = [];
  eachGroup(together, (fields) => {
    const groups = byObject(fields);
    for (const group of groups) compare(sound(group), callsDiffer);
    compareShapes(fields);
    for (const group of groups) together.push(setsOf(group));
    if (groups.length > 1) apart.push(setsOf(fields));
  });

  // Under fields that never apply to one object, only the shapes must agree.
  const count = problems.size;
  eachGroup(apart, (fields) => {
    compareShapes(fields);
    apart.push(setsOf(fields));
  });
  // Such a conflict may lie under another that an inner set's check reports. A thorough run finds those first.
  if (problems.size > count && !isThorough) return conflictsIn(set, grouping, true);
  return [...new Set(known), ...problems.values()].flat();
}

export const mergingRules = [
  merging.define("fieldsByKey", {
    SelectionSet: (n) =>
      groupBy(
        n.selections.filter((each) => each.kind === "Field"),
        keyOf,
      ),
  }),
  merging.define("fragmentsIn", { SelectionSet: (n) => n.selections.filter((each) => each.kind !== "Field") }),
  merging.define("innerSets", { SelectionSet: (n) => n.fragmentsIn.flatMap((each) => setOf(each) ?? []) }),
  merging.define("joinedTo", {
    SelectionSet: (n, larger) => {
      const sets = [...n.$deref(larger?.sets ?? []), n];
      const groups = [...n.fieldsByKey.keys()].map((key) => sets.flatMap((set) => set.fieldsByKey.get(key) ?? []));
      // Further down it joins nothing, or fragments on a cycle would wait for each other.
      const grouping: Grouping = (inner) =>
        inner.length === 1 && inner[0] === n ? { groups, known: larger?.problems ?? [] } : allGroups(inner);
      return { sets, problems: conflictsIn(n, grouping) };
    },
  }),
  merging.define("mergedElsewhere", {
    Workspace: (n) => {
      const spreads = [...n.operations, ...n.fragments].flatMap((each) => each.spreads);
      const unsure = new Set([...n.backSpreads, ...repeats(n.fragments)].map(nameOf));
      return new Set(
        spreads.flatMap(({ name, fragmentDecl }) => (fragmentDecl && !unsure.has(name) ? [fragmentDecl] : [])),
      );
    },
  }),
  merging.define("isMergedElsewhere", { Fragment: (n) => n.$root.mergedElsewhere.has(n) }),
  merging.define("conflicts", {
    SelectionSet: (n) => {
      const owner = n.$parent;
      const isLone = n.selections.length === 1 && n.selections[0]?.kind === "Field";
      if (isLone || owner.kind === "InlineFragment" || (owner.kind === "Fragment" && owner.isMergedElsewhere))
        return [];
      return conflictsIn(n, (sets, areApart) => newGroups(n.$deref<readonly Ref<"SelectionSet">[]>(sets), areApart));
    },
  }),
  merging.contribute("found", { SelectionSet: (n) => n.conflicts }),
] as const;
