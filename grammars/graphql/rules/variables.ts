/** Variables, which an operation defines for itself and for every fragment that it reaches. */
import { type CursorOf, collection, isA, type Ref, syn } from "attrigram";
import { groupBy } from "../lists.js";
import { fits, isNonNull, nullable } from "../notation.js";
import { type Problem, report } from "../problems.js";
import { spreading } from "./fragments.js";
import { kindOf, unique } from "./type-system.js";
import { hasDefault, isOneOf } from "./values.js";

const variables = spreading.attributes({
  /** The variables that are used in this definition itself. */
  variableUses: collection<Ref<"Variable">>({ local: true }).on("Workspace", "Executable"),
  /** Those uses, in groups that any one variable suits or fails alike. */
  likeUses: syn<readonly (readonly Ref<"Variable">[])[]>().on("Executable"),
  /** The variables that are defined twice, unused, undefined or of the wrong type. */
  variableProblems: syn<readonly Problem[]>().on("Operation"),
});

type Variable = CursorOf<typeof variables, "Variable">;
type VariableDefinition = CursorOf<typeof variables, "VariableDefinition">;

const isKnown = ({ namedType, $root }: VariableDefinition): boolean => !!namedType && $root.hasType(namedType.name);

const placeHasDefault = ({ $parent: place }: Variable): boolean =>
  place.kind === "Argument" && place.param !== undefined && hasDefault(place.param);

/** The name of the `@oneOf` input type of which a variable gives a field, if it does. */
function oneOfAround({ $parent: place }: Variable): string | undefined {
  const around = place.kind === "Argument" ? place.$parent : place;
  const isIn = isA(around, "Value") && around.expected === around.expectedType?.name && isOneOf(around.expectedType);
  return isIn ? around.expected : undefined;
}

function allowed(use: Variable, variable: VariableDefinition): Problem[] {
  const { expected } = use;
  if (!expected) return [];
  const given = variable.notation;
  const ownDefault = variable.initial && variable.initial.kind !== "NullValue";
  const fault = (why: string) => report("VariablesInAllowedPosition", use, `'$${use.name}' is '${given}', ${why}`);
  if (!fits(given, ownDefault || placeHasDefault(use) ? nullable(expected) : expected)) {
    return isKnown(variable) ? fault(`where '${expected}' is expected`) : [];
  }
  const oneOf = oneOfAround(use);
  return oneOf && !isNonNull(given) ? fault(`and no field of '${oneOf}' can be null`) : [];
}

export const variableRules = [
  variables.contribute("variableUses", { Variable: (n) => [n] }),
  variables.define("likeUses", {
    Executable: (n) => [
      ...groupBy(
        n.variableUses,
        (use) => `${use.name} ${use.expected} ${placeHasDefault(use)} ${oneOfAround(use)}`,
      ).values(),
    ],
  }),
  variables.define("variableProblems", {
    Operation: (n) => {
      const groups = [n, ...n.reached].flatMap((each) => each.likeUses);
      const used = new Set(groups.map(([use]) => use?.name));
      const title = n.name ? `the ${n.operation} '${n.name}'` : `the ${n.operation}`;
      const problemsOf = (use: Variable): Problem[] => {
        const variable = n.variableTable.get(use.name);
        if (variable) return allowed(use, variable);
        return report("NoUndefinedVariables", use, `${title} does not define '$${use.name}'`);
      };
      return [
        ...unique("UniqueVariableNames", "a variable", n.variables),
        ...n.variables
          .filter(({ name }) => !used.has(name))
          .flatMap((it) => report("NoUnusedVariables", it, `${title} does not use '$${it.name}'`)),
        ...groups.flatMap((uses) => (uses.slice(0, 1).flatMap(problemsOf).length > 0 ? uses.flatMap(problemsOf) : [])),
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
