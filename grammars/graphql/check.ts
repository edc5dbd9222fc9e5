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
  const files = Object.entries(texts).map(([file, text]) => {
    if (typeof text !== "string") throw new TypeError(`the text of '${file}' is not a string`);
    const { tree, errors } = graphqlLanguage.open(text);
    const found = errors.map(({ reason, line, column }) => ({ rule: "Syntax", message: reason, file, line, column }));
    return { file, tree, found, isBroken: errors.length > 0 };
  });
  const workspace = graphqlSemantics.decorate(GraphQL.nodes.Workspace({ files: files.map(({ tree }) => tree) }));
  for (const { rule, message, node, field } of workspace.problems) {
    const at = workspace.$deref(node);
    const owner = files[Number(at.$path[1])];
    const { line, column } = graphqlLanguage.locate(at, field) ?? { line: 1, column: 1 };
    if (owner && !owner.isBroken) owner.found.push({ rule, message, file: owner.file, line, column });
  }
  return files.flatMap(({ found }) => {
    const syntax = found.filter(({ rule }) => rule === "Syntax");
    return (syntax.length > 0 ? syntax : found).sort((a, b) => a.line - b.line || a.column - b.column);
  });
}
