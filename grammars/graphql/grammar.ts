import { grammar, type NodeOf } from "attrigram";

/** Numbers, strings and descriptions are held as they were written; `stringValue` gives what a string means. */
const sorts = {
  Document: { Document: { definitions: "Definition[]" } },
  Definition: ["Executable", "TypeDefinition", "Schema", "DirectiveDefinition"],

  Executable: {
    Operation: {
      description: "string?",
      operation: ["query", "mutation", "subscription"],
      name: "string?",
      variables: "VariableDefinition[]",
      directives: "Directive[]",
      selectionSet: "SelectionSet",
    },
    Fragment: {
      description: "string?",
      name: "string",
      on: "NamedType",
      directives: "Directive[]",
      selectionSet: "SelectionSet",
    },
  },
  Selection: {
    Field: {
      alias: "string?",
      name: "string",
      args: "Argument[]",
      directives: "Directive[]",
      selectionSet: "SelectionSet?",
    },
    Spread: { name: "string", directives: "Directive[]" },
    InlineFragment: { on: "NamedType?", directives: "Directive[]", selectionSet: "SelectionSet" },
  },
  Value: {
    Variable: { name: "string" },
    IntValue: { text: "string" },
    FloatValue: { text: "string" },
    StringValue: { text: "string" },
    BooleanValue: { text: ["true", "false"] },
    NullValue: {},
    EnumValue: { name: "string" },
    ListValue: { items: "Value[]" },
    // The fields of an input object look and behave like arguments.
    ObjectValue: { args: "Argument[]" },
  },
  Type: {
    NamedType: { name: "string" },
    ListType: { of: "Type" },
    NonNullType: { of: "NamedType | ListType" },
  },

  // With `extend`, each of these is an extension.
  TypeDefinition: {
    ScalarType: { description: "string?", extend: ["extend", undefined], name: "string", directives: "Directive[]" },
    ObjectType: {
      description: "string?",
      extend: ["extend", undefined],
      name: "string",
      interfaces: "NamedType[]",
      directives: "Directive[]",
      members: "FieldDefinition[]",
    },
    InterfaceType: {
      description: "string?",
      extend: ["extend", undefined],
      name: "string",
      interfaces: "NamedType[]",
      directives: "Directive[]",
      members: "FieldDefinition[]",
    },
    UnionType: {
      description: "string?",
      extend: ["extend", undefined],
      name: "string",
      directives: "Directive[]",
      types: "NamedType[]",
    },
    EnumType: {
      description: "string?",
      extend: ["extend", undefined],
      name: "string",
      directives: "Directive[]",
      members: "EnumValueDefinition[]",
    },
    InputType: {
      description: "string?",
      extend: ["extend", undefined],
      name: "string",
      directives: "Directive[]",
      members: "InputValue[]",
    },
  },
  Member: {
    FieldDefinition: {
      description: "string?",
      name: "string",
      params: "InputValue[]",
      type: "Type",
      directives: "Directive[]",
    },
    InputValue: { description: "string?", name: "string", type: "Type", initial: "Value?", directives: "Directive[]" },
    EnumValueDefinition: { description: "string?", name: "string", directives: "Directive[]" },
  },

  Part: {
    SelectionSet: { selections: "Selection[]" },
    VariableDefinition: {
      description: "string?",
      name: "string",
      type: "Type",
      initial: "Value?",
      directives: "Directive[]",
    },
    Argument: { name: "string", value: "Value" },
    Directive: { name: "string", args: "Argument[]" },
    // A schema has no name, so it is looked up by its keyword.
    Schema: {
      description: "string?",
      extend: ["extend", undefined],
      keyword: ["schema"],
      directives: "Directive[]",
      roots: "RootType[]",
    },
    RootType: { operation: ["query", "mutation", "subscription"], type: "NamedType" },
    DirectiveDefinition: {
      description: "string?",
      name: "string",
      params: "InputValue[]",
      repeatable: ["repeatable", undefined],
      locations: "Location[]",
    },
    Location: { name: "string" },
  },

  Composite: ["ObjectType", "InterfaceType", "UnionType"],
  Call: ["Field", "Directive", "ObjectValue"],
  Directed: ["Executable", "Selection", "VariableDefinition", "Schema", "TypeDefinition", "Member"],
} as const;

/** The abstract syntax of one GraphQL file, which may mix a schema's definitions with operations and fragments. */
export const GraphQLDocument = grammar(sorts, { start: "Document" });

/** The same, with many files as one tree. */
export const GraphQL = grammar({ Workspace: { Workspace: { files: "Document[]" } }, ...sorts }, { start: "Workspace" });

/** The tree of one file. */
export type Document = NodeOf<typeof GraphQLDocument>;
