/** A language with every kind of scope, and a way to say in its texts what each name should mean. */
import { grammar } from "attrigram";
import { namespace } from "attrigram/names";
import { language } from "attrigram/text";
import { cursorsOf } from "../live/edits.test-support.js";

export const Modules = grammar(
  {
    Start: { File: { items: "Item[]" } },
    Item: {
      Module: { name: "string", parents: "Use[]?", items: "Item[]" },
      Package: { path: "string", items: "Item[]" },
      Def: { mark: ["private", undefined], name: "string", init: "Use?" },
      Rec: { name: "string", init: "Use" },
      Fun: { name: "string", init: "Use" },
      Hoisted: { id: "Id" },
      Overload: { name: "string" },
      Several: { items: "Item[]" },
      Do: { items: "Item[]" },
      Redo: { items: "Item[]" },
      Let: { name: "string", init: "Use", body: "Item[]" },
      Open: { mark: ["private", undefined], module: "Use" },
      Import: { mark: ["private", undefined], target: "Use", alias: "string?" },
      Show: { use: "Use" },
    },
    Id: { Id: { name: "string" } },
    Use: { Name: { name: "string" }, Select: { owner: "Use", name: "string" }, Dotted: { name: "string" } },
  },
  { start: "Start" },
);

export const modules = language(Modules, {
  tokens: { name: /[A-Za-z_]\w*/, path: /'[a-zA-Z.]*'/, mark: ["private"] },
  comments: [{ open: "<", close: ">" }],
  rules: (rule) => [
    rule("Start", "<items:Item*\n>", "File"),
    rule("Item", "module <name>[[ : <parents:Use+, >]] { <items:Item* > }", "Module"),
    rule("Item", "package <path> { <items:Item* > }", "Package"),
    rule("Item", "[[<mark> ]]def <name>[[ = <init:Use>]];", "Def"),
    rule("Item", "rec <name> = <init:Use>;", "Rec"),
    rule("Item", "fun <name> = <init:Use>;", "Fun"),
    rule("Item", "hoisted <id:Id>;", "Hoisted"),
    rule("Item", "overload <name>;", "Overload"),
    rule("Item", "( <items:Item* > )", "Several"),
    rule("Item", "do { <items:Item* > }", "Do"),
    rule("Item", "redo { <items:Item* > }", "Redo"),
    rule("Item", "let <name> = <init:Use> { <body:Item* > }", "Let"),
    rule("Item", "[[<mark> ]]open <module:Use>;", "Open"),
    rule("Item", "[[<mark> ]]import <target:Use>[[ as <alias:name>]];", "Import"),
    rule("Item", "<use:Use>;", "Show"),
    rule("Id", "<name>", "Id"),
    rule("Use", "<name>", "Name"),
    rule("Use", "<owner:Use>.<name>", "Select"),
    rule("Use", "<name:path>", "Dotted"),
  ],
});

const isPrivate = (n) => n.mark === "private";

export const options = {
  declares: {
    Module: "name",
    Def: { name: "name", private: isPrivate },
    Rec: { name: "name", visible: "itself" },
    Fun: { name: "name", visible: "group" },
    Hoisted: { name: "id.name", visible: "everywhere" },
    Overload: { name: "name", overloads: true },
    Let: { name: "name", inside: true },
    Import: { name: ["alias", "target.name"], private: isPrivate },
  },
  uses: { Name: "name", Select: "name", Dotted: (n) => n.name.replaceAll("'", "").split(".") },
  scopes: {
    Module: { fields: ["items"] },
    Do: { order: "sequential" },
    Redo: { order: "shadowing" },
    Let: { fields: ["body"] },
  },
  packages: { Package: (n) => n.path.replaceAll("'", "") },
  qualified: { Select: (n) => n.owner },
  imports: { "Module.parents": (use) => use, Open: (n) => ({ from: n.module, private: isPrivate(n) }) },
  aliases: { Import: (n) => n.target },
  builtins: ["nothing"],
};

export function resolverWith(more = {}) {
  const values = namespace(Modules, "value", { ...options, ...more });
  return { values, ag: Modules.weave("modules", values.aspects, { strict: true }) };
}

/** The number in the comment that follows a node's name, as in `def x<1>`. */
export function labelOf(text, cursor) {
  const start = modules.locate(cursor.$node).offset;
  return text.slice(start).match(/<([\d ]*)>/)?.[1];
}

/** Each use that a comment follows, as in `x<1>`, with the labels of its candidates in that comment instead. */
export function labelled(ag, text) {
  const uses = cursorsOf(ag.decorate(modules.parse(text))).filter((n) => "valueDecl" in n);
  const ends = new Map(uses.map((use) => [modules.locate(use.$node).end, use]));
  return text.replace(/<[\d ]*>/g, (comment, at) =>
    ends.has(at)
      ? `<${ends
          .get(at)
          .valueCandidates.map((found) => labelOf(text, found))
          .join(" ")}>`
      : comment,
  );
}
