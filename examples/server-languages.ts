/** What the editor is told of Tiger, Oberon-0 and GraphQL. It uses no Node API, so it also runs in a web worker. */
import { remove, replace, rewrite } from "attrigram";
import { GraphQL, graphqlLanguage, graphqlSemantics } from "attrigram/grammars/graphql";
import { oberon0Language, oberon0Semantics } from "attrigram/grammars/oberon0";
import { Tiger, tigerEditor, tigerLanguage } from "attrigram/grammars/tiger";
import { service } from "attrigram/project";

export const tiger = service(tigerLanguage, tigerEditor, {
  extensions: [".tig"],
  languageId: "tiger",
  problems: "problems",
  declaration: "declaration",
  names: "visible",
  hover: "hover",
  format: true,
  writes: (n) => n.$field === "target",
  symbols: {
    TypeDecl: "type",
    FunctionDecl: "function",
    VarDecl: "variable",
    FieldDecl: "property",
    Param: "parameter",
    Counter: "parameter",
  },
  actions: {
    "Swap the branches": (n) => {
      if (n.kind !== "If" || !n.alternate) return undefined;
      const test = Tiger.nodes.Binary({ left: n.test.$node, operator: "=", right: Tiger.nodes.Int({ value: 0 }) });
      return replace(n, Tiger.nodes.If({ test, consequent: n.alternate.$node, alternate: n.consequent.$node }));
    },
  },
});

export const oberon0 = service(oberon0Language, oberon0Semantics, {
  extensions: [".ob"],
  languageId: "oberon",
  problems: "problems",
  declaration: "declaration",
  names: "visible",
  hover: "hover",
  format: true,
  writes: (n) => n.$field === "target" || n.$field === "counter",
  symbols: { Module: "namespace", Constant: "constant", TypeDecl: "type", Variable: "variable", Procedure: "function" },
});

export const graphql = service(graphqlLanguage, graphqlSemantics, {
  extensions: [".graphql", ".graphqls", ".gql"],
  workspace: (files) => GraphQL.nodes.Workspace({ files }),
  problems: "problems",
  declaration: ["decl", "decls"],
  names: "visible",
  hover: "hover",
  format: true,
  symbols: {
    ScalarType: "type",
    ObjectType: "class",
    InterfaceType: "interface",
    UnionType: "type",
    EnumType: "enum",
    InputType: "struct",
    FieldDefinition: "property",
    EnumValueDefinition: "enumMember",
    InputValue: "parameter",
    DirectiveDefinition: "decorator",
    Operation: "function",
    Fragment: "function",
    VariableDefinition: "variable",
  },
  actions: {
    "Remove the unused variable": (n) => {
      const isUnused = n.$root.problems.some(({ rule, node }) => rule === "NoUnusedVariables" && node === n);
      return n.kind === "VariableDefinition" && isUnused ? remove(n) : undefined;
    },
    "Inline the fragment everywhere": (n) => {
      const fragment = n.kind === "Spread" ? n.fragmentDecl : undefined;
      if (!fragment || fragment.directives.length > 0 || n.$root.backSpreads.length > 0) return undefined;
      const { on, selectionSet } = fragment.$node;
      return rewrite(n.$root, (each, original) => {
        if (original === fragment) return [];
        if (each.kind !== "Spread" || each.name !== fragment.name) return undefined;
        return GraphQL.nodes.InlineFragment({ on, directives: each.$node.directives, selectionSet });
      });
    },
  },
});
