import { project, service } from "attrigram/project";
import { GraphQL } from "./grammar.js";
import { graphqlSemantics } from "./semantics.js";
import { graphqlLanguage } from "./syntax.js";

/** An error in a GraphQL file. Lines and columns count from 1. */
export interface Diagnostic {
  /** The name that graphql-js has for the rule, without "Rule", or else "Syntax". */
  readonly rule: string;
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const graphql = service(graphqlLanguage, graphqlSemantics, {
  extensions: [".graphql"],
  workspace: (files) => GraphQL.nodes.Workspace({ files }),
  problems: "problems",
});

/**
 * The errors of a schema and its operations, which may lie in any of the files, in the order of the files and their
 * lines. A file with syntax errors reports only those.
 *
 * @example
 * check({ "schema.graphql": "type Query { name: String }", "me.graphql": "{ nmae }" });
 * // [{ rule: "FieldsOnCorrectType", message: "'Query' has no field 'nmae'", file: "me.graphql", line: 1, column: 3 }]
 */
export function check(texts: { readonly [file: string]: string }): Diagnostic[] {
  if (Object.prototype.toString.call(texts) !== "[object Object]") {
    throw new TypeError("check takes an object from the names of files to their texts");
  }
  // A project sorts its files by their paths, and the order decides which of two definitions is the duplicate.
  const pathOf = (index: number): string => String(index).padStart(10, "0");
  const files = project(graphql);
  for (const [index, [file, text]] of Object.entries(texts).entries()) {
    if (typeof text !== "string") throw new TypeError(`the text of '${file}' is not a string`);
    files.set(pathOf(index), text);
  }
  return Object.keys(texts).flatMap((file, index) => {
    const found = files.diagnostics(pathOf(index));
    const syntax = found.filter(({ rule }) => rule === "Syntax");
    return (syntax.length > 0 ? syntax : found).map(({ rule = "", message, line, column }) => {
      return { rule, message, file, line, column };
    });
  });
}
