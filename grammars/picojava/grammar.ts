import { grammar, type NodeOf } from "attrigram";

/** The abstract syntax of PicoJava: nested classes with inheritance, variables, assignments and loops. */
export const PicoJava = grammar(
  {
    Program: { Root: { block: "Block" } },
    Block: { Block: { items: "Item[]" } },
    Item: ["ClassDecl", "VarDecl", "Stmt"],
    Decl: {
      ClassDecl: { id: "Id", extends: "Use?", body: "Block" },
      VarDecl: { typeName: "Access", id: "Id" },
      // `boolean` or `int`, which no program declares.
      Primitive: { id: "Id" },
    },
    Type: ["ClassDecl", "Primitive"],
    // The name in a declaration is a node, so that it can be located.
    Id: { Id: { name: "string" } },
    Stmt: {
      Assign: { target: "Access", value: "Exp" },
      While: { test: "Exp", body: "Stmt" },
    },
    Exp: ["Access", "Literal"],
    Access: {
      Use: { name: "string" },
      Dot: { qualifier: "Access", member: "Use" },
    },
    Literal: { True: {}, False: {} },
  },
  { start: "Program" },
);

/** The tree of a whole PicoJava program. */
export type Program = NodeOf<typeof PicoJava>;
