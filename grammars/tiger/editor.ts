import { type CursorOf, type Ref, syn } from "attrigram";
import { Tiger } from "./grammar.js";
import { tigerLookups } from "./lookups.js";
import { checks, type Problem } from "./problems.js";
import { tigerAspects } from "./semantics.js";
import { valuesIn } from "./table.js";
import { asRecord, type FoundType } from "./types.js";

type Declaration = Ref<"TypeDecl" | "VarDecl" | "FunctionDecl" | "Param" | "Counter" | "FieldDecl">;

const uses = ["Variable", "Call", "TypeName", "Select", "FieldInit"] as const;

/** What an editor asks of a Tiger program. */
const editor = checks.attributes({
  /** The errors. One about a declared name says so, and the rest of its declaration is then not marked. */
  problems: syn<readonly (Problem & { readonly field?: "name" })[]>().on("Program"),
  /** What this name refers to. */
  declaration: syn<Declaration | undefined>().on(...uses),
  /** The declarations whose names could stand here, and the names that need none. */
  visible: syn<readonly (Declaration | string)[]>().on(...uses),
  /** The head of this declaration, with its type. */
  hover: syn<string>().on("Decl", "Param", "Counter", "FieldDecl"),
});

type At<Name extends "Select" | "FieldInit" | "Param" | "FieldDecl" | "Type"> = CursorOf<typeof editor, Name>;

const fieldsFor = (n: At<"Select" | "FieldInit">) =>
  asRecord(n.kind === "Select" ? n.record.valueType : n.$parent.type.meaning)?.fieldsByName;

const nameOf = (type: FoundType): string => (typeof type === "string" ? type : type.$parent.name);

const typed = ({ name, type }: At<"Param" | "FieldDecl">): string => `${name}: ${type.name}`;

function written(type: At<"Type">): string {
  if (type.kind === "TypeName") return type.name;
  return type.kind === "ArrayType" ? `array of ${type.element.name}` : `{${type.fields.map(typed).join(", ")}}`;
}

const declarations = new Set(["TypeDecl", "FunctionDecl", "Param", "FieldDecl", "FieldInit"]);

const editorAspects = [
  editor.define("problems", {
    Root: (n) => n.errors.map((error) => (declarations.has(error.node.kind) ? { ...error, field: "name" } : error)),
  }),
  editor.each("declaration", ["Variable", "Call"], (n) => n.decl),
  editor.each("declaration", ["Select", "FieldInit"], (n) => fieldsFor(n)?.get(n.name)),
  editor.define("declaration", { TypeName: (n) => n.typeDecl }),
  editor.each("visible", ["Variable", "Call"], (n) => valuesIn(n.scope.values)),
  editor.each("visible", ["Select", "FieldInit"], (n) => [...(fieldsFor(n)?.values() ?? [])]),
  editor.define("visible", {
    TypeName: (n) => {
      const declared = valuesIn(n.scope.types);
      return [
        ...declared,
        ...["int", "string"].filter((name) => declared.every((type) => n.$deref(type).name !== name)),
      ];
    },
  }),
  editor.define("hover", {
    TypeDecl: (n) => `type ${n.name} = ${written(n.type)}`,
    VarDecl: (n) => `var ${n.name}: ${n.type?.name ?? nameOf(n.valueType)}`,
    FunctionDecl: (n) => `function ${n.name}(${n.params.map(typed).join(", ")})${n.result ? `: ${n.result.name}` : ""}`,
    Param: typed,
    FieldDecl: typed,
    Counter: (n) => `${n.name}: int`,
  }),
] as const;

/**
 * `tigerSemantics`, and the attributes that a language server needs: `problems`, `declaration`, `visible` and `hover`.
 *
 * @example
 * const model = live(tigerEditor, tigerLanguage.open("let var n := 8 in n end").tree);
 */
export const tigerEditor = Tiger.weave("tiger editor", [tigerAspects, tigerLookups, editorAspects], { strict: true });
