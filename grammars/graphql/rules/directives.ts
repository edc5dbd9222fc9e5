/** Directives, in documents and in the schema. */
import { type CursorOf, isA } from "attrigram";
import { repeats } from "../lists.js";
import { checks, report } from "../problems.js";

type Directed = CursorOf<typeof checks, "Directed">;

const locations = {
  Fragment: "FRAGMENT_DEFINITION",
  Field: "FIELD",
  Spread: "FRAGMENT_SPREAD",
  InlineFragment: "INLINE_FRAGMENT",
  VariableDefinition: "VARIABLE_DEFINITION",
  Schema: "SCHEMA",
  ScalarType: "SCALAR",
  ObjectType: "OBJECT",
  InterfaceType: "INTERFACE",
  UnionType: "UNION",
  EnumType: "ENUM",
  InputType: "INPUT_OBJECT",
  FieldDefinition: "FIELD_DEFINITION",
  EnumValueDefinition: "ENUM_VALUE",
};

/** The name that a directive's definition has for this place. */
export function locationOf(n: Directed): string {
  if (n.kind === "Operation") return n.operation.toUpperCase();
  if (n.kind === "InputValue") return n.$field === "params" ? "ARGUMENT_DEFINITION" : "INPUT_FIELD_DEFINITION";
  return locations[n.kind];
}

/** A type or the schema is one location with all its extensions. */
function partsOf(n: Directed): readonly Directed[] {
  if (isA(n, "TypeDefinition")) return n.parts;
  return n.kind === "Schema" ? n.$root.schemas : [n];
}

export const directiveRules = [
  checks.contribute("found", {
    Directive: (n) => {
      if (!n.directiveDecl) return report("KnownDirectives", n, `there is no directive named '@${n.name}'`);
      const here = locationOf(n.$parent);
      if (n.directiveDecl.locations.some(({ name }) => name === here)) return [];
      return report("KnownDirectives", n, `'@${n.name}' is not defined for the location ${here}`);
    },
  }),
  checks.contribute("found", {
    // The first part of a location checks them all.
    Directed: (n) => {
      const parts = partsOf(n);
      if (parts[0] !== n || (parts.length === 1 && n.directives.length < 2)) return [];
      return repeats(parts.flatMap((part) => part.directives))
        .filter(({ directiveDecl }) => directiveDecl && !directiveDecl.repeatable)
        .flatMap((it) =>
          report("UniqueDirectivesPerLocation", it, `'@${it.name}' is already here, and is not repeatable`),
        );
    },
  }),
] as const;
