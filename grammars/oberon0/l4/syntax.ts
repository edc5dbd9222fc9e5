/** Level 4: arrays and records. */
import { L3, l3Language } from "../l3/syntax.js";

/** The trees of level 4, which is all of Oberon-0. */
export const L4 = L3.extend({
  Type: { ArrayType: { size: "Expr", element: "Type" }, RecordType: { fields: "FieldList[]" } },
  Expr: { Index: { array: "Expr", index: "Expr" }, Select: { record: "Expr", name: "string" } },
  Part: { FieldList: { variables: "Variables?" } },
  Scope: ["RecordType"],
  Use: ["Select"],
});

/** The text of level 4. */
export const l4Language = l3Language.extend(L4, {
  rules: (rule) => [
    rule("Type", "ARRAY <size:Expr> OF <element:Type>", "ArrayType"),
    rule("Type", "RECORD\n  <fields:FieldList+;\n>\nEND", "RecordType"),
    rule("FieldList", "[[<variables:Variables>]]", "FieldList"),
    rule("Designator", "<array:Designator>[<index:Expr>]", "Index"),
    rule("Designator", "<record:Designator>.<name>", "Select"),
  ],
});
