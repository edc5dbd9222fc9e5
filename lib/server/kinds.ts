/** The kinds of declarations, and what the protocol calls each in an outline, in completions and in colouring. */
import { CompletionItemKind as Item, SymbolKind as Outline } from "vscode-languageserver";
import type { SymbolKind } from "../project/index.js";

export const kinds: Readonly<Record<SymbolKind, { outline: Outline; item: Item; token: string }>> = {
  namespace: { outline: Outline.Namespace, item: Item.Module, token: "namespace" },
  class: { outline: Outline.Class, item: Item.Class, token: "class" },
  interface: { outline: Outline.Interface, item: Item.Interface, token: "interface" },
  struct: { outline: Outline.Struct, item: Item.Struct, token: "struct" },
  enum: { outline: Outline.Enum, item: Item.Enum, token: "enum" },
  enumMember: { outline: Outline.EnumMember, item: Item.EnumMember, token: "enumMember" },
  type: { outline: Outline.Class, item: Item.Class, token: "type" },
  function: { outline: Outline.Function, item: Item.Function, token: "function" },
  method: { outline: Outline.Method, item: Item.Method, token: "method" },
  property: { outline: Outline.Field, item: Item.Field, token: "property" },
  variable: { outline: Outline.Variable, item: Item.Variable, token: "variable" },
  constant: { outline: Outline.Constant, item: Item.Constant, token: "variable" },
  parameter: { outline: Outline.Variable, item: Item.Variable, token: "parameter" },
  decorator: { outline: Outline.Function, item: Item.Function, token: "decorator" },
};

/** What stands in for a kind that came late to the protocol, where a client does not know it. */
export const olderKinds: Readonly<Partial<Record<SymbolKind, SymbolKind>>> = {
  struct: "class",
  enumMember: "property",
  constant: "variable",
  decorator: "function",
};
