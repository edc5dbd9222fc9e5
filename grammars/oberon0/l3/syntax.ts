/** Level 3: procedures. They are written on level 1, and then merged with level 2. */
import { L1, l1Language } from "../l1/syntax.js";
import { L2, l2Language } from "../l2/syntax.js";

/** The trees of level 1 with procedures. */
export const Procedures = L1.extend({
  Stmt: { Block: { procedures: "Procedure[]?" }, Call: { name: "string", args: "Expr[]" } },
  Part: {
    Procedure: { name: "string", params: "Params[]", block: "Block", end: "End" },
    Params: { mode: ["VAR", undefined], variables: "Variables" },
  },
  Binding: ["Procedure"],
  Use: ["Call"],
});

const procedureLanguage = l1Language.extend(Procedures, {
  tokens: { mode: ["VAR"] },
  rules: (rule) => [
    rule(
      "Block",
      "\b{\n  }<declarations:Declarations>\n\b{\n\n  }<procedures:Procedure*\n\b{\n\n}>\n<body:Body>",
      "Block",
    ).replaces("Block"),
    rule("Procedure", "PROCEDURE <name>[[(<params:Params*; >)]];\n  \b{\n}<block:Block>\nEND <end:End>;", "Procedure"),
    rule("Params", "[[<mode> ]]<variables:Variables>", "Params"),
    rule("Stmt", "<name>[[(<args:Expr*, >)]]", "Call"),
  ],
});

/** The trees of level 3. */
export const L3 = L2.extend(Procedures);

/** The text of level 3. */
export const l3Language = l2Language.extend(L3, procedureLanguage);
