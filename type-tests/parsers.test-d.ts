// Grammars of other parsers' trees.
import { parse as parseBabel } from "@babel/parser";
import { type Identifier as BabelIdentifier, type Node as BabelNode, VISITOR_KEYS } from "@babel/types";
import { AST_NODE_TYPES, parse as parseTypeScript, type TSESTree } from "@typescript-eslint/typescript-estree";
import { visitorKeys } from "@typescript-eslint/visitor-keys";
import {
  type CursorOf,
  collection,
  grammarOf,
  inh,
  isA,
  type NodeOf,
  type Ref,
  remove,
  replace,
  rewrite,
  syn,
} from "attrigram";
import { type ASTNode, type DocumentNode, type FieldNode, Kind, parse as parseGraphQL } from "graphql";
import { QueryDocumentKeys } from "graphql/language/ast.js";
import type { Heading, Nodes, Root } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { expectAssignable, expectType } from "tsd";
import ts from "typescript";
import type { Node as SitterNode } from "web-tree-sitter";

// mdast: the keys are a function.
const Md = grammarOf<Nodes>()({ tag: "type", start: "root", keys: (node) => ("children" in node ? ["children"] : []) });
const prose = Md.attributes({ words: syn<number>().on("Node"), quoted: inh<boolean>().on("text") });
const markdown = Md.weave("prose", [
  prose.collect("words", { empty: 0, combine: (a, b) => a + b }),
  prose.define("words", { text: (n) => (n.quoted ? 0 : n.value.split(" ").length) }),
  prose.define("quoted", { "root.*": () => false, "blockquote.children": () => true }),
]).decorate(fromMarkdown("# A"));
expectType<Root>(markdown.$node);
for (const block of markdown.children) {
  if (block.type !== "heading") continue;
  expectType<Heading>(block.$node);
  expectType<1 | 2 | 3 | 4 | 5 | 6>(block.depth);
  expectType<Root>(remove(block));
}
expectType<Root>(rewrite(markdown, (n) => (n.type === "emphasis" ? n.$node.children : undefined)));

// graphql-js: the tags are an enum, and either spelling names a production.
const GraphQL = grammarOf<ASTNode>()({
  tag: "kind",
  start: Kind.DOCUMENT,
  keys: QueryDocumentKeys,
  sorts: { Selection: [Kind.FIELD, "FragmentSpread", "InlineFragment"] },
});
const depths = GraphQL.attributes({ depth: inh<number>().on("Selection"), key: syn<string>().on(Kind.FIELD) });
const query = GraphQL.weave("depths", [
  depths.define("depth", { $root: () => 0, "Field.selectionSet": (n) => n.depth + 1 }),
  depths.define("key", { [Kind.FIELD]: (n) => (n.alias ?? n.name).value }),
]).decorate(parseGraphQL("{ a }"));
declare const field: FieldNode;
expectType<DocumentNode>(query.$node);
expectType<string | undefined>(query.$find(field)?.key);
expectType<FieldNode | undefined>(query.$find(field)?.$node);
expectType<("Field" | "FragmentSpread" | "InlineFragment")[]>(GraphQL.productionsOf("Selection"));
expectType<DocumentNode>(GraphQL.validate(undefined));

// TSESTree: several types share a tag, and `parent` is no child.
const TS = grammarOf<TSESTree.Node>()({
  tag: "type",
  start: "Program",
  keys: visitorKeys,
  sorts: {
    Function: ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"],
    Scope: ["Function", "Program"],
  },
});
const awaits = TS.attributes({
  owner: inh<Ref<"Scope">>().on("Node"),
  awaits: collection<Ref<"AwaitExpression">>().on("Scope"),
});
const program = TS.weave("awaits", [
  awaits.define("owner", { $root: (n) => n }),
  awaits.each("owner", ["FunctionDeclaration.*", "FunctionExpression.*", "ArrowFunctionExpression.*"], (n) => n),
  awaits.contribute("awaits", { AwaitExpression: { to: (n) => n.owner, values: (n) => [n] } }),
]).decorate(parseTypeScript(""));
type At<N extends "Node" | "Function" | "Identifier" | "Literal" | "ArrayExpression" | "SpreadElement"> = CursorOf<
  typeof awaits,
  N
>;
declare const any: At<"Node">;
expectType<TSESTree.AwaitExpression[]>(program.awaits.map((one) => one.$node));
expectAssignable<TSESTree.Node>(any.$node);
expectType<TSESTree.Identifier>({} as NodeOf<typeof TS, "Identifier">);
expectType<TSESTree.Range>(any.range);
if (any.type === "Identifier") expectType<TSESTree.Node>(any.parent);
if (any.type === AST_NODE_TYPES.Identifier) expectType<At<"Identifier">>(any);
if (any.type === "Literal") expectType<string | number | bigint | boolean | RegExp | null>(any.value);
if (any.type === "FunctionExpression") expectType<At<"Identifier"> | undefined>(any.id);
if (any.type === "ArrayExpression") expectAssignable<(typeof any.elements)[number]>(undefined);
if (isA(any, "Function")) expectType<At<"Function">>(any);
if (any.type === "AwaitExpression") expectType<TSESTree.Program>(replace(any.argument, any.$node));

// Babel
const Babel = grammarOf<BabelNode>()({ tag: "type", start: "File", keys: VISITOR_KEYS });
const names = Babel.attributes({
  names: collection<Ref<"Identifier">>().on("File"),
  inLoop: inh<boolean>().on("Identifier"),
});
const file = Babel.weave("names", [
  names.define("inLoop", { "File.program": () => false, "WhileStatement.body": () => true }),
  names.contribute("names", { Identifier: (n) => (n.inLoop && n.$parent.type !== "MemberExpression" ? [n] : []) }),
]).decorate(parseBabel(""));
expectType<BabelIdentifier[]>(file.names.map((one) => one.$node));
expectType<"module" | "script">(file.program.sourceType);

// The TypeScript compiler's kinds are numbers, so a record names the productions. Here its type guards give it.
type Guarded<F> = F extends (node: ts.Node) => node is ts.Node & infer N ? N : never;
type Kinds = {
  [K in keyof typeof ts.SyntaxKind as `is${K}` extends keyof typeof ts ? K : never]: Guarded<
    (typeof ts)[`is${K}` & keyof typeof ts]
  >;
};
declare const nameOfKind: (kind: ts.SyntaxKind) => string;
declare const childFields: (node: ts.Node) => string[];
const Compiler = grammarOf<Kinds, ts.Node>()({
  tag: "kind",
  start: "SourceFile",
  keys: childFields,
  kindOf: (node) => nameOfKind(node.kind),
});
const calls = Compiler.attributes({ called: collection<string>().on("SourceFile") });
const source = Compiler.weave("calls", [
  calls.contribute("called", {
    CallExpression: (n) => (n.expression.kind === "Identifier" ? [n.expression.text] : []),
  }),
]).decorate(ts.createSourceFile("a.ts", "", ts.ScriptTarget.Latest));
declare const call: ts.CallExpression;
expectType<ts.SourceFile>(source.$node);
expectType<ts.CallExpression | undefined>(source.$find(call)?.$node);
expectType<"CallExpression" | undefined>(source.$find(call)?.kind);

// All of tree-sitter's nodes have one type, so a union describes what `read` gives.
type Value =
  { type: "object"; children: Pair[] } | { type: "array"; children: Value[] } | Text<"string"> | Text<"number">;
type Text<Type> = { type: Type; text: string };
type Pair = { type: "pair"; key: Text<"string">; value: Value };
const Json = grammarOf<{ type: "document"; children: Value[] } | Value | Pair, SitterNode>()({
  tag: "type",
  start: "document",
  keys: { document: ["children"], object: ["children"], array: ["children"], pair: ["key", "value"] },
  read: (node, name) =>
    name === "text" ? node.text : name === "children" ? node.namedChildren : node.childForFieldName(name),
});
declare const top: SitterNode;
const keys = Json.attributes({ keys: collection<string>().on("document") });
const json = Json.weave("keys", [keys.contribute("keys", { pair: (n) => [n.key.text] })]).decorate(top);
expectType<SitterNode | undefined>(json.children[0]?.$node);
expectType<"document" | "object" | "array" | "string" | "number" | "pair" | undefined>(json.$find(top)?.type);
