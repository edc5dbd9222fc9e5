/**
 * Fields with one key in the response must be able to merge. The specification compares every pair. Agreement is
 * transitive, so here each field is compared with just the first of its group, and then the selections of the whole
 * group are checked as one set.
 */
import { type CursorOf, type Ref, syn } from "attrigram";
import { byName, groupBy, nameOf, repeats } from "../lists.js";
import type { checks, Problem } from "../problems.js";
import { spreading } from "./fragments.js";
import { atField, collectFields } from "./selections.js";

const merging = spreading.attributes({
  /** The fragments whose own fields are compared wherever they are spread, and so need no check of their own. */
  mergedElsewhere: syn<ReadonlySet<Ref<"Fragment">>>().on("Workspace"),
  isMergedElsewhere: syn<boolean>().on("Fragment"),
  /** The fields of this set, and of the sets that merge under it, that cannot merge. */
  conflicts: syn<readonly Problem[]>().on("SelectionSet"),
});

type Field = CursorOf<typeof checks, "Field">;
type SelectionSet = CursorOf<typeof checks, "SelectionSet">;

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

/**
 * The conflicts among the fields of a set, and among the merged selections of those that share a key. A field that is
 * reported takes no further part, so nothing is said of what lies under it.
 */
function conflictsIn(set: SelectionSet, isThorough = false): Problem[] {
  const problems = new Map<Field, Problem[]>();
  const sound = (fields: readonly Field[]) => fields.filter((field) => !problems.has(field));

  function compare([first, ...rest]: readonly Field[], differ: typeof callsDiffer): void {
    for (const field of rest) {
      const why = first && differ(first, field);
      if (!why) continue;
      const message = `the fields named '${field.alias ?? field.name}' cannot merge, since ${why}`;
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
      for (const fields of collectFields(sets)) if (fields.length >= least && meetings.add(fields)) visit(fields);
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
  return problems.size > count && !isThorough ? conflictsIn(set, true) : [...problems.values()].flat();
}

export const mergingRules = [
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
      return conflictsIn(n);
    },
  }),
  merging.contribute("found", { SelectionSet: (n) => n.conflicts }),
] as const;
