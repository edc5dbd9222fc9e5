import type { CursorOf } from "attrigram";
import { checks, contrast, demand, describe, type Problem, report } from "./problems.js";
import { asArray, asRecord, common, type FoundType } from "./types.js";

type At<Name extends "Binary" | "Call" | "NewRecord" | "RecordType" | "If"> = CursorOf<typeof checks, Name>;

/** The problem with using something as a record or an array that is known not to be one. */
const notA = (what: string, at: { readonly $node: Problem["node"] }, type: FoundType): Problem[] =>
  type === "unknown" ? [] : report(at, `expected ${what}, found ${describe(type)}`);

function operation(n: At<"Binary">): Problem[] {
  const { left, operator, right } = n;
  if (["+", "-", "*", "/"].includes(operator)) {
    const place = `operand of '${operator}'`;
    return [...demand(left, "int", place), ...demand(right, "int", place)];
  }
  const type = common(left.valueType, right.valueType);
  if (type === "int" || type === "string" || type === "unknown") return [];
  if (typeof type === "object") {
    if (operator === "=" || operator === "<>") return [];
    return report(n, `'${operator}' orders integers and strings, not ${describe(type)}`);
  }
  const operands = type ? [describe(type), describe(type)] : contrast(left.valueType, right.valueType);
  return report(n, `'${operator}' cannot compare ${operands.join(" with ")}`);
}

function call(n: At<"Call">): Problem[] {
  if (!n.callee) return [];
  const { params } = n.callee;
  if (params.length !== n.args.length) {
    const count = params.length === 1 ? "1 argument" : `${params.length} arguments`;
    return report(n, `'${n.name}' takes ${count}, not ${n.args.length}`);
  }
  return n.args.flatMap((arg, at) =>
    demand(arg, params[at]?.valueType ?? "unknown", `argument ${at + 1} of '${n.name}'`),
  );
}

/** The first place where a new record departs from the fields of its type, in their order. */
function fieldOrder(n: At<"NewRecord">, record: At<"RecordType">): Problem[] {
  if (record.repeats.size > 0) return [];
  const stray = n.fields.find((field) => field.name !== record.fields[field.$index]?.name);
  const wanted = record.fields[stray?.$index ?? n.fields.length];
  if (!stray) return wanted ? report(n, `field '${wanted.name}' of ${describe(record)} is missing`) : [];
  if (!record.fieldsByName.has(stray.name)) return report(stray, `${describe(record)} has no field '${stray.name}'`);
  if (!wanted) return report(stray, `field '${stray.name}' is given twice`);
  return report(stray, `expected field '${wanted.name}' of ${describe(record)}, found '${stray.name}'`);
}

function newRecord(n: At<"NewRecord">): Problem[] {
  const record = asRecord(n.type.meaning);
  if (!record) return notA("a record type", n.type, n.type.meaning);
  const values = n.fields.flatMap(({ name, value }) =>
    demand(value, record.fieldsByName.get(name)?.valueType ?? "unknown", `field '${name}'`),
  );
  return [...fieldOrder(n, record), ...values];
}

function branches({ consequent, alternate }: At<"If">): Problem[] {
  if (!alternate) return demand(consequent, "void", "'then' without 'else'");
  if (common(consequent.valueType, alternate.valueType)) return [];
  // `a & b` and `a | b` are conditionals too, with a constant for one branch.
  const types = contrast(consequent.valueType, alternate.valueType);
  return report(alternate, `the branches of 'if', '&' or '|' differ: ${types.join(" and ")}`);
}

/** Values of the wrong type for their places. */
export const typeErrors = checks.contribute("errors", {
  Select: (n) => {
    const record = asRecord(n.record.valueType);
    if (!record) return notA(`a record before '.${n.name}'`, n.record, n.record.valueType);
    return n.field ? [] : report(n, `${describe(record)} has no field '${n.name}'`);
  },
  Subscript: ({ array, index }) => [
    ...(asArray(array.valueType) ? [] : notA("an array before '['", array, array.valueType)),
    ...demand(index, "int", "index"),
  ],
  Binary: operation,
  Call: call,
  NewRecord: newRecord,
  NewArray: ({ type, size, init }) => [
    ...(asArray(type.meaning) ? [] : notA("an array type", type, type.meaning)),
    ...demand(size, "int", "size of the array"),
    ...demand(init, asArray(type.meaning)?.element.meaning ?? "unknown", "element of the array"),
  ],
  Assign: ({ target, value }) =>
    target.kind === "Variable" && target.decl?.kind === "Counter"
      ? report(target, `the loop variable '${target.name}' cannot be assigned`)
      : demand(value, target.valueType, "assignment"),
  If: (n) => [...demand(n.test, "int", "condition"), ...branches(n)],
  While: (n) => [...demand(n.test, "int", "condition"), ...demand(n.body, "void", "body of 'while'")],
  For: (n) => [
    ...demand(n.from, "int", "lower bound"),
    ...demand(n.to, "int", "upper bound"),
    ...demand(n.body, "void", "body of 'for'"),
  ],
  VarDecl: ({ name, type, init }) => {
    if (type) return demand(init, type.meaning, `initial value of '${name}'`);
    return init.valueType === "nil" ? report(init, `'${name}' starts as nil, so it must declare a record type`) : [];
  },
  FunctionDecl: ({ name, result, body }) =>
    demand(body, result?.meaning ?? "void", `body of ${result ? "function" : "procedure"} '${name}'`),
});
