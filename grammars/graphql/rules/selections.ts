/** Operations and the fields that they select. */
import { type CursorOf, isA, syn } from "attrigram";
import { groupBy } from "../lists.js";
import { fieldAround } from "../names.js";
import { checks, type Problem, report } from "../problems.js";
import { includes } from "../schema.js";

type Field = CursorOf<typeof checks, "Field">;
type Selection = CursorOf<typeof checks, "Selection">;
type SelectionSet = CursorOf<typeof checks, "SelectionSet">;

/** A problem at the first word of a field. */
export const atField = (rule: string, field: Field, message: string): Problem[] =>
  report(rule, field, message, field.alias ? "alias" : "name");

/** The key that a field has in the response. */
export const keyOf = (field: Field): string => field.alias ?? field.name;

/** The set that a spread or an inline fragment stands for. */
export const setOf = (selection: Exclude<Selection, Field>): SelectionSet | undefined =>
  (selection.kind === "Spread" ? selection.fragmentDecl : selection)?.selectionSet;

/** The fields of some sets and of the fragments in them, by their keys. `selectionsOf` may leave some out. */
export function collectFields(
  sets: readonly SelectionSet[],
  selectionsOf = (set: SelectionSet): readonly Selection[] => set.selections,
): Field[][] {
  const fields: Field[] = [];
  const entered = new Set(sets);
  const pending = [...entered].flatMap(selectionsOf).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === "Field") {
      fields.push(next);
      continue;
    }
    const set = setOf(next);
    if (!set || entered.has(set)) continue;
    entered.add(set);
    for (const selection of selectionsOf(set).toReversed()) pending.push(selection);
  }
  return [...groupBy(fields, keyOf).values()];
}

/** Whether `@skip(if: true)` or `@include(if: false)` leaves a selection out. */
function isLeftOut({ directives }: Selection): boolean {
  const condition = (directive: string) => {
    const value = directives.find(({ name }) => name === directive)?.args.findLast(({ name }) => name === "if")?.value;
    return value?.kind === "BooleanValue" ? value.text : undefined;
  };
  return condition("skip") === "true" || condition("include") === "false";
}

function singleField({ selectionSet }: CursorOf<typeof checks, "Operation">): Problem[] {
  const root = selectionSet.parentType;
  if (!root) return [];
  const applies = (selection: Selection): boolean => {
    const on =
      selection.kind === "Field" ? undefined : (selection.kind === "Spread" ? selection.fragmentDecl : selection)?.on;
    return !isLeftOut(selection) && (!on || includes(on.typeDecl, root));
  };
  const groups = collectFields([selectionSet], (set) => set.selections.filter(applies));
  return groups.flatMap(([field], index) => {
    if (!field || (index === 0 && !field.name.startsWith("__"))) return [];
    const why = index > 0 ? "selects just one field at its top" : `cannot select '${field.name}' at its top`;
    return atField("SingleFieldSubscriptions", field, `a subscription ${why}`);
  });
}

const isIntrospection = ({ name }: { readonly name: string }): boolean => name === "__schema" || name === "__type";

/** Whether three of introspection's lists nest under a field, which makes a response that can be huge. */
function nestsTooDeep(n: Field): boolean {
  for (let above = fieldAround(n); above; above = fieldAround(above)) if (isIntrospection(above)) return false;
  let lists = [n];
  for (let depth = 0; depth < 3; depth++) {
    const isList = ({ name }: Field) => ["fields", "interfaces", "possibleTypes", "inputFields"].includes(name);
    const found = new Set<Field>();
    const passed = new Set(lists);
    for (const { selectionSet } of passed) {
      for (const field of collectFields(selectionSet ? [selectionSet] : []).flat())
        (isList(field) ? found : passed).add(field);
    }
    lists = [...found];
  }
  return lists.length > 0;
}

function selectable(n: Field): Problem[] {
  if (!n.parentType) return [];
  if (!n.fieldDecl) return atField("FieldsOnCorrectType", n, `'${n.parentType.name}' has no field '${n.name}'`);
  const type = n.fieldDecl.namedType;
  if (!type || isA(type, "Composite") === (n.selectionSet !== undefined)) return [];
  const is = `'${n.name}' is '${n.fieldDecl.notation}'`;
  if (n.selectionSet) return report("ScalarLeafs", n.selectionSet, `${is}, which has no fields to select`);
  return atField("ScalarLeafs", n, `${is}, so some of its fields must be selected`);
}

const naming = checks.attributes({
  /** The operations that cannot be told apart by their names. */
  operationProblems: syn<readonly Problem[]>().on("Workspace"),
});

export const operationNames = naming.define("operationProblems", {
  Workspace: ({ operations }) =>
    [...groupBy(operations, ({ name }) => name)].flatMap(([name, same]) => {
      if (name) {
        const message = `there is already an operation named '${name}'`;
        return same.slice(1).flatMap((each) => report("UniqueOperationNames", each, message, "name"));
      }
      const message = "an operation needs a name, unless it is the only one";
      return operations.length > 1 ? same.flatMap((each) => report("LoneAnonymousOperation", each, message)) : [];
    }),
});

export const selectionRules = naming.contribute("found", {
  Workspace: (n) => n.operationProblems,
  Operation: (n) => {
    if (!n.$root.rootType("query")) return report("KnownOperationTypes", n, "no file has a schema with a query type");
    return n.operation === "subscription" ? singleField(n) : [];
  },
  Field: (n) =>
    isIntrospection(n) && nestsTooDeep(n)
      ? [...selectable(n), ...atField("MaxIntrospectionDepth", n, "introspection may nest its lists only two deep")]
      : selectable(n),
});
