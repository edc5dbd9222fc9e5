/** Variables, which an operation defines for itself and for every fragment that it reaches. */
import { type CursorOf, collection, isA, type Ref, syn } from "attrigram";
import { nameOf } from "../lists.js";
import { fits, isNonNull, nullable } from "../notation.js";
import { type Problem, report } from "../problems.js";
import { spreading } from "./fragments.js";
import { kindOf, unique } from "./type-system.js";
import { hasDefault, isOneOf } from "./values.js";

const variables = spreading.attributes({
  /** The variables that are used in this definition itself. */
  variableUses: collection<Ref<"Variable">>({ local: true }).on("Workspace", "Executable"),
  /** The variables that are defined twice, unused, undefined or of the wrong type. */
  variableProblems: syn<readonly Problem[]>().on("Operation"),
});

type Variable = CursorOf<typeof variables, "Variable">;
type VariableDefinition = CursorOf<typeof variables, "VariableDefinition">;

const isKnown = ({ namedType, $root }: VariableDefinition): boolean => !!namedType && $root.hasType(namedType.name);

function allowed(use: Variable, variable: VariableDefinition): Problem[] {
  const { expected, $parent: place } = use;
  if (!expected) return [];
  const given = variable.notation;
  const ownDefault = variable.initial && variable.initial.kind !== "NullValue";
  const placeDefault = place.kind === "Argument" && place.param && hasDefault(place.param);
  const fault = (why: string) => report("VariablesInAllowedPosition", use, `'$${use.name}' is '${given}', ${why}`);
  if (!fits(given, ownDefault || placeDefault ? nullable(expected) : expected)) {
    return isKnown(variable) ? fault(`where '${expected}' is expected`) : [];
  }
  const around = place.kind === "Argument" ? place.$parent : place;
  const inOneOf = isA(around, "Value") && around.expected === around.expectedType?.name && isOneOf(around.expectedType);
  return inOneOf && !isNonNull(given) ? fault(`and no field of '${around.expected}' can be null`) : [];
}

export const variableRules = [
  variables.contribute("variableUses", { Variable: (n) => [n] }),
  variables.define("variableProblems", {
    Operation: (n) => {
      const uses = [n, ...n.reached].flatMap((each) => each.variableUses);
      const used = new Set(uses.map(nameOf));
      const title = n.name ? `the ${n.operation} '${n.name}'` : `the ${n.operation}`;
      return [
        ...unique("UniqueVariableNames", "a variable", n.variables),
        ...n.variables
          .filter(({ name }) => !used.has(name))
          .flatMap((it) => report("NoUnusedVariables", it, `${title} does not use '$${it.name}'`)),
        ...uses.flatMap((use) => {
          const variable = n.variableTable.get(use.name);
          if (variable) return allowed(use, variable);
          return report("NoUndefinedVariables", use, `${title} does not define '$${use.name}'`);
        }),
      ];
    },
  }),
  variables.contribute("found", {
    Operation: (n) => n.variableProblems,
    VariableDefinition: (n) =>
      n.namedType && isA(n.namedType, "Composite")
        ? report(
            "VariablesAreInputTypes",
            n.type,
            `a variable cannot hold '${n.namedType.name}', which is ${kindOf(n.namedType)}`,
          )
        : [],
  }),
] as const;
