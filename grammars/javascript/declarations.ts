import { collection, isA, type Ref, syn } from "attrigram";
import { scopes } from "./scopes.js";

type Identifiers = readonly Ref<"Identifier">[];

/** Which identifiers each scope declares. The collections are local, so a scope never looks into another function. */
export const declarations = scopes.attributes({
  /** The identifiers that a pattern binds. */
  targets: syn<Identifiers>().on("Expression", "Destructuring", "Property"),
  /** The `var`s at any depth of this function, static block or program, and the functions at its top level. */
  hoisted: collection<Ref<"Identifier">>({ local: true }).on("Program", "Function", "StaticBlock"),
  /** What is declared for this scope alone: `let`, `const`, `using`, classes, imports, and functions in blocks. */
  lexical: collection<Ref<"Identifier">>({ local: true }).on("Scope"),
  /** Every identifier that declares a variable of this scope. Those of one name are in source order. */
  declared: syn<Identifiers>().on("Scope"),
});

/** The equations of {@link declarations}. */
export const declarationAspects = [
  declarations.define("targets", {
    Identifier: (n) => [n],
    ObjectPattern: (n) => n.properties.flatMap((property) => property.targets),
    Property: (n) => n.value.targets,
    ArrayPattern: (n) => n.elements.flatMap((element) => element?.targets ?? []),
    AssignmentPattern: (n) => n.left.targets,
    RestElement: (n) => n.argument.targets,
    Expression: () => [],
  }),

  declarations.contribute("hoisted", {
    VariableDeclarator: (n) => (n.$parent.kind === "var" ? n.id.targets : []),
    FunctionDeclaration: (n) => (n.id && n.scope === n.scope.varScope ? [n.id] : []),
  }),
  declarations.contribute("lexical", {
    VariableDeclarator: (n) => (n.$parent.kind === "var" ? [] : n.id.targets),
    FunctionDeclaration: (n) => (n.id && n.scope !== n.scope.varScope ? [n.id] : []),
    ClassDeclaration: (n) => (n.id ? [n.id] : []),
    Import: (n) => [n.local],
  }),

  declarations.define("declared", {
    Program: (n) => n.hoisted.concat(n.lexical),
    StaticBlock: (n) => n.hoisted.concat(n.lexical),
    // A default value sees the parameters but not the body's variables. A `var` with a parameter's name is that one.
    Function: (n) => {
      const parameters = n.params.flatMap((parameter) => parameter.targets);
      return parameters.concat(n.hoisted.filter((id) => parameters.some(({ name }) => name === id.name)));
    },
    BlockStatement: (n) => {
      if (!isA(n.$parent, "Function")) return n.lexical;
      const { hoisted, declared } = n.$parent;
      return hoisted.filter((id) => !declared.includes(id)).concat(n.lexical);
    },
    CatchClause: (n) => n.param?.targets ?? [],
    // The outer name of a class declaration belongs to the scope around it. This is a second, inner one.
    Class: (n) => (n.id ? [n.id] : []),
    $default: (n) => n.lexical,
  }),
] as const;
