/** Names in a schema that are unknown, or taken twice. */
import type { CursorOf } from "attrigram";
import { groupBy, repeats } from "../lists.js";
import { checks, type Problem, report } from "../problems.js";
import { membersOf } from "../schema.js";

/** A problem for each item whose name an earlier one has. */
export function unique(rule: string, what: string, items: readonly (Problem["node"] & { name: string })[]): Problem[] {
  return repeats(items).flatMap((item) => report(rule, item, `there is already ${what} named '${item.name}'`, "name"));
}

const kinds = {
  ScalarType: "a scalar",
  ObjectType: "an object type",
  InterfaceType: "an interface",
  UnionType: "a union",
  EnumType: "an enum",
  InputType: "an input type",
};

/** The kind of a type in words. */
export const kindOf = (type: CursorOf<typeof checks, "TypeDefinition">): string => kinds[type.kind];

/** The first part of a type checks all the parts. */
function uniqueInType(n: CursorOf<typeof checks, "TypeDefinition">): Problem[] {
  const definitions = n.parts.filter((part) => !part.extend);
  const members = n.parts.flatMap(membersOf);
  const values = members.filter((member) => member.kind === "EnumValueDefinition");
  const fields = members.filter((member) => member.kind !== "EnumValueDefinition");
  return [
    ...unique("UniqueTypeNames", "a type", definitions),
    ...unique("UniqueEnumValueNames", "a value", values),
    ...unique("UniqueFieldDefinitionNames", "a field", fields),
  ];
}

function possibleExtension(n: CursorOf<typeof checks, "TypeDefinition">): Problem[] {
  const base = n.$root.baseNamed(n.name);
  if (!base) {
    return report("PossibleTypeExtensions", n, `no file defines '${n.name}', so it cannot be extended`, "name");
  }
  if (base.kind === n.kind) return [];
  return report("PossibleTypeExtensions", n, `'${n.name}' is ${kindOf(base)}, and is extended as ${kindOf(n)}`);
}

export const typeSystemRules = checks.contribute("found", {
  Workspace: (n) => {
    const schemas = n.schemas.filter((schema) => !schema.extend);
    const roots = n.schemas.flatMap((schema) => schema.roots);
    const laterRoots = [...groupBy(roots, (root) => root.operation).values()].flatMap((same) => same.slice(1));
    return [
      ...schemas.slice(1).flatMap((each) => report("LoneSchemaDefinition", each, "the schema is already defined")),
      ...laterRoots.flatMap((it) => report("UniqueOperationTypes", it, `there is already a ${it.operation} type`)),
      ...unique("UniqueDirectiveNames", "a directive", n.directiveDefinitions),
    ];
  },
  TypeDefinition: (n) => [...(n.extend ? possibleExtension(n) : []), ...(n.parts[0] === n ? uniqueInType(n) : [])],
  FieldDefinition: (n) => unique("UniqueArgumentDefinitionNames", "an argument", n.params),
  DirectiveDefinition: (n) => unique("UniqueArgumentDefinitionNames", "an argument", n.params),
  NamedType: (n) => {
    if (n.typeDecl) return [];
    const why = n.$root.typeNamed(n.name) ? "the schema does not use the built-in type" : "there is no type named";
    return report("KnownTypeNames", n, `${why} '${n.name}'`);
  },
});
