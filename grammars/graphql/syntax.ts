import { language, token } from "attrigram/text";
import { GraphQLDocument } from "./grammar.js";
import { string } from "./strings.js";

const { Operation, Schema } = GraphQLDocument.nodes;

const described = "[[<description:string>\n]]";
const extended = `${described}[[<extend> ]]`;
const comma = " \b{, |\n}";
const args = `[[(<args:Argument+${comma}>)]]`;
const params = `[[(<params:InputValue+${comma}>)]]`;
const directiveList = " \b{ | \n  }<directives:Directive+ >";
const directives = `[[${directiveList}]]`;
const outerDirectives = "[[ \b{\v}<directives:Directive+ >]]";
const members = " \b{ |\n  | }<types:NamedType+ \b{\v  }| >";
const typed = `: <type:Type>[[ = <initial:Value>]]${directives}`;
const fields = `${directives}[[ {\n  <members:FieldDefinition+\n>\n}]]`;
const interfaces = "<interfaces:NamedType+ & >";

/** A brace after a definition that may have a body opens that body, and not a query. */
const body = { precedence: "bodiless" } as const;

/** GraphQL as text. No word is reserved, and commas are white space. */
export const graphqlLanguage = language(GraphQLDocument, {
  tokens: {
    name: /[A-Za-z_]\w*/,
    int: token(/-?(?:0|[1-9]\d*)(?![\w.])/, { label: "number" }),
    float: token(/-?(?:0|[1-9]\d*)(?:\.\d+(?:[eE][+-]?\d+)?|[eE][+-]?\d+)(?![\w.])/, { label: "number" }),
    string,
    boolean: ["true", "false"],
    operation: ["query", "mutation", "subscription"],
    keyword: ["schema"],
    extend: ["extend"],
    repeatable: ["repeatable"],
  },
  softKeywords: true,
  whiteSpace: /[ \t\r\n,\uFEFF]/,
  comments: [{ line: "#" }],
  precedence: [{ right: ["bodiless"] }, { right: ["{"] }],
  rules: (rule) => [
    rule("Document", "<definitions:Definition*\n\n\b{\n}>", "Document"),

    rule(
      "Definition",
      `${described}<operation>\b{ }[[ <name>]][[(<variables:VariableDefinition+${comma}>)]]${outerDirectives} <selectionSet:SelectionSet>`,
      "Operation",
    ),
    // The short form comes second, since a new query could not be printed so after a type with no body.
    rule("Definition", "<selectionSet:SelectionSet>", ({ selectionSet }) =>
      Operation({ operation: "query", variables: [], directives: [], selectionSet }),
    ),
    rule(
      "Definition",
      `${described}fragment <name> on <on:NamedType>${outerDirectives} <selectionSet:SelectionSet>`,
      "Fragment",
    ),
    rule("VariableDefinition", `${described}$<name>${typed}`, "VariableDefinition"),
    rule("SelectionSet", "{\n  <selections:Selection+\n>\n}", "SelectionSet"),
    rule("Selection", `[[<alias:name>: ]]<name>${args}${directives}[[ <selectionSet:SelectionSet>]]`, "Field"),
    rule("Selection", `...<name>${directives}`, "Spread"),
    rule("Selection", `...[[ on <on:NamedType>]]${directives} <selectionSet:SelectionSet>`, "InlineFragment"),
    rule("Argument", "<name>: \b{ }<value:Value>", "Argument"),
    rule("Directive", `@<name>${args}`, "Directive"),

    rule("Value", "$<name>", "Variable"),
    rule("Value", "<text:int>", "IntValue"),
    rule("Value", "<text:float>", "FloatValue"),
    rule("Value", "<text:string>", "StringValue"),
    rule("Value", "<text:boolean>", "BooleanValue"),
    rule("Value", "null", "NullValue"),
    rule("Value", "<name>", "EnumValue"),
    rule("Value", `[<items:Value*${comma}>]`, "ListValue"),
    rule("Value", `{\b{\v  }<args:Argument*${comma}>\b{\v}}`, "ObjectValue"),

    rule("Type", "<NamedType>"),
    rule("Type", "<ListType>"),
    rule("Type", "<of:NamedType>!", "NonNullType"),
    rule("Type", "<of:ListType>!", "NonNullType"),
    rule("NamedType", "<name>", "NamedType"),
    rule("ListType", "[\b{}<of:Type>\b{}]", "ListType"),

    rule("Definition", `${extended}<keyword>${directives} {\n  <roots:RootType+\n>\n}`, "Schema"),
    rule(
      "Definition",
      `${described}<extend> <keyword>${directiveList}`,
      (holes) => Schema({ ...holes, roots: [] }),
      body,
    ),
    rule("RootType", "<operation>: \b{ }<type:NamedType>", "RootType"),
    rule("Definition", `${extended}scalar <name>${directives}`, "ScalarType"),
    rule("Definition", `${extended}type <name>[[ implements ${interfaces}]]${fields}`, "ObjectType", body),
    rule("Definition", `${extended}type <name> implements & ${interfaces}${fields}`, "ObjectType", body),
    rule("Definition", `${extended}interface <name>[[ implements ${interfaces}]]${fields}`, "InterfaceType", body),
    rule("Definition", `${extended}interface <name> implements & ${interfaces}${fields}`, "InterfaceType", body),
    rule("Definition", `${extended}union <name>${directives}[[ =${members}]]`, "UnionType"),
    rule("Definition", `${extended}union <name>${directives} = |${members}`, "UnionType"),
    rule(
      "Definition",
      `${extended}enum <name>${directives}[[ {\n  <members:EnumValueDefinition+\n>\n}]]`,
      "EnumType",
      body,
    ),
    rule("Definition", `${extended}input <name>${directives}[[ {\n  <members:InputValue+\n>\n}]]`, "InputType", body),
    rule(
      "Definition",
      `${described}directive @<name>${params}[[ <repeatable>]] on[[ |]] <locations:Location+ | \b{ }>`,
      "DirectiveDefinition",
    ),
    rule("FieldDefinition", `${described}<name>${params}: <type:Type>${directives}`, "FieldDefinition"),
    rule("InputValue", `${described}<name>${typed}`, "InputValue"),
    rule("EnumValueDefinition", `${described}<name>${directives}`, "EnumValueDefinition"),
    rule("Location", "<name>", "Location"),
  ],
});
