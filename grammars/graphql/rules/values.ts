/** Arguments, the fields of input objects, and their values. */
import { type CursorOf, isA, type Ref, syn } from "attrigram";
import { byName } from "../lists.js";
import { isList, isNonNull } from "../notation.js";
import { checks, type Problem, report } from "../problems.js";
import { unique } from "./type-system.js";

const calling = checks.attributes({
  /** The arguments or input fields that must be given. */
  requiredParams: syn<readonly Ref<"InputValue">[]>().on("FieldDefinition", "DirectiveDefinition", "InputType"),
});

type Call = CursorOf<typeof calling, "Call">;
type Value = CursorOf<typeof checks, "Value">;
type TypeDefinition = CursorOf<typeof checks, "TypeDefinition">;

/** The literals that each built-in scalar takes. Any other scalar takes them all. */
const literals = new Map([
  ["Int", ["IntValue"]],
  ["Float", ["IntValue", "FloatValue"]],
  ["String", ["StringValue"]],
  ["Boolean", ["BooleanValue"]],
  ["ID", ["IntValue", "StringValue"]],
]);

/** Whether a value is of the type that its place expects, whatever the values inside it are. */
export function suits(n: Value): boolean {
  const { expected, expectedType: type } = n;
  if (!expected || !type || n.kind === "Variable") return true;
  if (n.kind === "NullValue") return !isNonNull(expected);
  if (n.kind === "ListValue" && isList(expected)) return true;
  if (type.kind === "InputType") return n.kind === "ObjectValue";
  if (type.kind === "EnumType") return n.kind === "EnumValue" && type.member(n.name) !== undefined;
  if (type.name === "Int" && n.kind === "IntValue") return Number(n.text) >= -(2 ** 31) && Number(n.text) < 2 ** 31;
  return literals.get(type.name)?.includes(n.kind) ?? true;
}

/** A default that is not of its type is no default. */
export const hasDefault = (param: CursorOf<typeof checks, "InputValue">): boolean =>
  param.initial !== undefined && suits(param.initial);

export const isOneOf = (type: TypeDefinition | undefined): boolean =>
  type?.kind === "InputType" && type.directives.some(({ name }) => name === "oneOf");

function describe(n: Value): string {
  if (n.kind === "ListValue" || n.kind === "ObjectValue") return n.kind === "ListValue" ? "a list" : "an object";
  if (n.kind === "StringValue") return "a string";
  if (n.kind === "NullValue") return "null";
  return n.kind === "Variable" || n.kind === "EnumValue" ? n.name : n.text;
}

function declarationOf(n: Call) {
  if (n.kind === "ObjectValue") return n.expectedType?.kind === "InputType" ? n.expectedType : undefined;
  return n.kind === "Field" ? n.fieldDecl : n.directiveDecl;
}

/** Arguments that are not accepted, and required ones that are not given. */
function matchArguments(n: Call, owner: string, unknownRule: string, missingRule: string): Problem[] {
  if (!n.accepted || n.accepted.size + n.args.length === 0) return [];
  const what = n.kind === "ObjectValue" ? "field" : "argument";
  const unknown = n.args.filter((arg) => !arg.param);
  const required = declarationOf(n)?.requiredParams ?? [];
  const given = required.length > 0 ? byName(n.args) : undefined;
  const missing = required.filter(({ name }) => !given?.has(name));
  const place = n.kind === "Field" ? (n.alias ? "alias" : "name") : undefined;
  return [
    ...unknown.flatMap((arg) => report(unknownRule, arg, `'${owner}' has no ${what} '${arg.name}'`, "name")),
    ...missing.flatMap((it) =>
      report(missingRule, n, `'${owner}' needs the ${what} '${it.name}: ${it.notation}'`, place),
    ),
  ];
}

function exactlyOne(n: CursorOf<typeof checks, "ObjectValue">): Problem[] {
  const [only, ...others] = byName(n.args).values();
  if (only && only.value.kind !== "NullValue" && others.length === 0) return [];
  return report("ValuesOfCorrectType", n, `'${n.expectedType?.name}' takes exactly one field, which is not null`);
}

export const valueRules = [
  calling.each("requiredParams", ["FieldDefinition", "DirectiveDefinition", "InputType"], (n) =>
    [...n.paramTable.values()].filter((param) => isNonNull(param.notation) && !hasDefault(param)),
  ),
  calling.contribute("found", {
    Field: (n) => [
      ...unique("UniqueArgumentNames", "an argument", n.args),
      ...matchArguments(n, n.name, "KnownArgumentNames", "ProvidedRequiredArguments"),
    ],
    Directive: (n) => {
      const suffix = isA(n.definition, "Executable") ? "" : "OnDirectives";
      return [
        ...unique("UniqueArgumentNames", "an argument", n.args),
        ...matchArguments(n, `@${n.name}`, `KnownArgumentNames${suffix}`, `ProvidedRequiredArguments${suffix}`),
      ];
    },
    ObjectValue: (n) => {
      const type = n.expectedType;
      const found = matchArguments(n, type?.name ?? "", "ValuesOfCorrectType", "ValuesOfCorrectType");
      if (isOneOf(type)) found.push(...exactlyOne(n));
      return [...unique("UniqueInputFieldNames", "a field", n.args), ...(found.length > 0 && n.isJudged ? found : [])];
    },
  }),
  checks.contribute("found", {
    Value: (n) =>
      suits(n) || !n.isJudged ? [] : report("ValuesOfCorrectType", n, `expected '${n.expected}', found ${describe(n)}`),
  }),
] as const;
