import type { SourceLocation } from "acorn";
import { grammar, terminal } from "attrigram";

/** Where a node stands in the text. acorn gives `loc` under its option `locations`. */
export const span = { start: "number", end: "number", loc: terminal<SourceLocation | null | undefined>() } as const;

const callable = { ...span, async: "boolean?", generator: "boolean?", id: "Identifier?", params: "Pattern[]" } as const;
const classParts = { ...span, id: "Identifier?", superClass: "Expression?", body: "ClassBody" } as const;
const member = { ...span, static: "boolean", computed: "boolean", key: "Expression | PrivateIdentifier" } as const;
const iteration = { ...span, left: "VariableDeclaration | Pattern", right: "Expression", body: "Statement" } as const;
const call = { ...span, callee: "Expression | Super", arguments: "(Expression | SpreadElement)[]" } as const;

/** ESTree, as acorn produces it. Fields are in source order, except that a template's texts precede its holes. */
export const JavaScript = grammar(
  {
    Root: {
      Program: { ...span, sourceType: ["script", "module", "commonjs"], body: "(Statement | ModuleDeclaration)[]" },
    },

    Statement: ["Declaration", "Loop", "Jump", "PlainStatement"],
    Declaration: {
      VariableDeclaration: {
        ...span,
        kind: ["var", "let", "const", "using", "await using"],
        declarations: "VariableDeclarator[]",
      },
      FunctionDeclaration: { ...callable, body: "BlockStatement" },
      ClassDeclaration: classParts,
    },
    Loop: {
      WhileStatement: { ...span, test: "Expression", body: "Statement" },
      DoWhileStatement: { ...span, body: "Statement", test: "Expression" },
      ForStatement: {
        ...span,
        init: "(VariableDeclaration | Expression)?",
        test: "Expression?",
        update: "Expression?",
        body: "Statement",
      },
      ForInStatement: iteration,
      ForOfStatement: { await: "boolean?", ...iteration },
    },
    Jump: {
      BreakStatement: { ...span, label: "Identifier?" },
      ContinueStatement: { ...span, label: "Identifier?" },
    },
    PlainStatement: {
      ExpressionStatement: { ...span, expression: "Expression", directive: "string?" },
      BlockStatement: { ...span, body: "Statement[]" },
      IfStatement: { ...span, test: "Expression", consequent: "Statement", alternate: "Statement?" },
      ReturnStatement: { ...span, argument: "Expression?" },
      ThrowStatement: { ...span, argument: "Expression" },
      SwitchStatement: { ...span, discriminant: "Expression", cases: "SwitchCase[]" },
      TryStatement: { ...span, block: "BlockStatement", handler: "CatchClause?", finalizer: "BlockStatement?" },
      LabeledStatement: { ...span, label: "Identifier", body: "Statement" },
      WithStatement: { ...span, object: "Expression", body: "Statement" },
      EmptyStatement: span,
      DebuggerStatement: span,
    },
    Clause: {
      VariableDeclarator: { ...span, id: "Pattern", init: "Expression?" },
      SwitchCase: { ...span, test: "Expression?", consequent: "Statement[]" },
      CatchClause: { ...span, param: "Pattern?", body: "BlockStatement" },
    },

    Expression: {
      Identifier: { ...span, name: "string" },
      Literal: {
        ...span,
        value: terminal<string | number | bigint | boolean | RegExp | null | undefined>(),
        raw: "string?",
        regex: terminal<{ readonly pattern: string; readonly flags: string } | undefined>(),
        bigint: "string?",
      },
      MemberExpression: {
        ...span,
        object: "Expression | Super",
        optional: "boolean?",
        computed: "boolean",
        property: "Expression | PrivateIdentifier",
      },
      CallExpression: { ...call, optional: "boolean?" },
      NewExpression: call,
      BinaryExpression: { ...span, left: "Expression | PrivateIdentifier", operator: "string", right: "Expression" },
      LogicalExpression: { ...span, left: "Expression", operator: ["||", "&&", "??"], right: "Expression" },
      AssignmentExpression: { ...span, left: "Pattern", operator: "string", right: "Expression" },
      UnaryExpression: { ...span, operator: "string", prefix: "boolean", argument: "Expression" },
      UpdateExpression: { ...span, operator: ["++", "--"], prefix: "boolean", argument: "Expression" },
      ConditionalExpression: { ...span, test: "Expression", consequent: "Expression", alternate: "Expression" },
      ThisExpression: span,
      ArrayExpression: { ...span, elements: "(Expression | SpreadElement)?[]" },
      ObjectExpression: { ...span, properties: "(Property | SpreadElement)[]" },
      FunctionExpression: { ...callable, body: "BlockStatement" },
      ArrowFunctionExpression: { ...callable, expression: "boolean", body: "BlockStatement | Expression" },
      ClassExpression: classParts,
      SequenceExpression: { ...span, expressions: "Expression[]" },
      TemplateLiteral: { ...span, quasis: "TemplateElement[]", expressions: "Expression[]" },
      TaggedTemplateExpression: { ...span, tag: "Expression", quasi: "TemplateLiteral" },
      ChainExpression: { ...span, expression: "MemberExpression | CallExpression" },
      AwaitExpression: { ...span, argument: "Expression" },
      YieldExpression: { ...span, delegate: "boolean", argument: "Expression?" },
      ImportExpression: { ...span, source: "Expression", options: "Expression?" },
      MetaProperty: { ...span, meta: "Identifier", property: "Identifier" },
      ParenthesizedExpression: { ...span, expression: "Expression" },
    },
    ExpressionPart: {
      // ESTree has one tag for the properties of object literals and of object patterns.
      Property: {
        ...span,
        kind: ["init", "get", "set"],
        method: "boolean?",
        shorthand: "boolean?",
        computed: "boolean?",
        key: "Expression",
        value: "Expression | Pattern",
      },
      SpreadElement: { ...span, argument: "Expression" },
      TemplateElement: {
        ...span,
        value: terminal<{ readonly raw: string; readonly cooked?: string | null }>(),
        tail: "boolean",
      },
      PrivateIdentifier: { ...span, name: "string" },
      Super: span,
    },

    // Under `preserveParens`, `(a) = 1` assigns to a ParenthesizedExpression.
    Pattern: ["Identifier", "MemberExpression", "ParenthesizedExpression", "Destructuring"],
    Destructuring: {
      ObjectPattern: { ...span, properties: "(Property | RestElement)[]" },
      ArrayPattern: { ...span, elements: "Pattern?[]" },
      AssignmentPattern: { ...span, left: "Pattern", right: "Expression" },
      RestElement: { ...span, argument: "Pattern" },
    },

    ClassPart: { ClassBody: { ...span, body: "ClassElement[]" } },
    ClassElement: {
      MethodDefinition: { ...member, kind: ["constructor", "method", "get", "set"], value: "FunctionExpression" },
      PropertyDefinition: { ...member, value: "Expression?" },
      StaticBlock: { ...span, body: "Statement[]" },
    },

    ModuleDeclaration: {
      ImportDeclaration: { ...span, specifiers: "Import[]", source: "Literal", attributes: "ImportAttribute[]?" },
      ExportNamedDeclaration: {
        ...span,
        declaration: "Declaration?",
        specifiers: "ExportSpecifier[]",
        source: "Literal?",
        attributes: "ImportAttribute[]?",
      },
      ExportDefaultDeclaration: { ...span, declaration: "FunctionDeclaration | ClassDeclaration | Expression" },
      ExportAllDeclaration: {
        ...span,
        exported: "(Identifier | Literal)?",
        source: "Literal",
        attributes: "ImportAttribute[]?",
      },
    },
    Import: {
      ImportSpecifier: { ...span, imported: "Identifier | Literal", local: "Identifier" },
      ImportDefaultSpecifier: { ...span, local: "Identifier" },
      ImportNamespaceSpecifier: { ...span, local: "Identifier" },
    },
    ModulePart: {
      ExportSpecifier: { ...span, local: "Identifier | Literal", exported: "Identifier | Literal" },
      ImportAttribute: { ...span, key: "Identifier | Literal", value: "Literal" },
    },

    Function: ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"],
    Class: ["ClassDeclaration", "ClassExpression"],
    /** The nodes that open a scope. */
    Scope: [
      "Program",
      "Function",
      "Class",
      "PropertyDefinition",
      "StaticBlock",
      "BlockStatement",
      "ForStatement",
      "ForInStatement",
      "ForOfStatement",
      "SwitchStatement",
      "CatchClause",
    ],
    /** Every node but the Program. */
    Inner: [
      "Statement",
      "Clause",
      "Expression",
      "ExpressionPart",
      "Destructuring",
      "ClassPart",
      "ClassElement",
      "ModuleDeclaration",
      "Import",
      "ModulePart",
    ],
  },
  { start: "Program", tag: "type" },
);
