import { type CursorOf, collection, type NodeOf } from "attrigram";
import type { Problem as Located } from "attrigram/project";
import type { Tiger } from "./grammar.js";
import { type FoundType, fits, types } from "./types.js";

/** A mistake in a Tiger program. */
export interface Problem extends Located<NodeOf<typeof Tiger, "Exp" | "Decl" | "Type" | "Part">, "name"> {}

/** The static rules of Tiger. */
export const checks = types.attributes({
  /** Every mistake: those that a node finds, and then those that its children do. */
  errors: collection<Problem>().on("Program"),
});

/** One problem, at a node. */
export const report = (at: { readonly $node: Problem["node"] }, message: string): Problem[] => [
  { message, node: at.$node },
];

/** One problem, at the name of a declaration that repeats that of another. */
export const reportDuplicate = (
  at: { readonly $node: Problem["node"] },
  other: { readonly $node: Problem["node"] } | undefined,
  message: string,
): Problem[] => {
  const related = other && [{ message: "the other declaration", node: other.$node, field: "name" }];
  return [{ message, node: at.$node, field: "name", related }];
};

/** A type in words. */
export function describe(type: FoundType): string {
  if (typeof type === "string") return type === "void" ? "no value" : type;
  return `${type.kind === "RecordType" ? "record" : "array"} '${type.$parent.name}'`;
}

/** Two different types in words, which differ even if the types have one name. */
export function contrast(first: FoundType, second: FoundType): [string, string] {
  const [one, other] = [describe(first), describe(second)];
  return [one, one === other ? `another ${other}` : other];
}

/** The problem with an expression that does not have the type that its place needs, if any. */
export function demand(exp: CursorOf<typeof types, "Exp">, wanted: FoundType, place: string): Problem[] {
  if (fits(exp.valueType, wanted)) return [];
  const [expected, found] = contrast(wanted, exp.valueType);
  return report(exp, `${place}: expected ${expected}, found ${found}`);
}
