/** A language of modules, with one of each thing that a project has to cope with. */
import { collection, grammar, syn } from "attrigram";
import { service } from "attrigram/project";
import { language, token } from "attrigram/text";

const sorts = {
  File: { File: { items: "Item[]" } },
  Item: {
    Import: { path: "string" },
    Def: { name: "string", marks: "Mark[]", needs: "Use[]?" },
    Alias: { name: "string", target: "Use" },
    Edge: { from: "string", to: "string" },
    Group: { id: "Id", items: "Item[]", closer: "string" },
    Flag: { flag: "string" },
    Let: { name: "string" },
    Show: { name: "string" },
  },
  Part: { Use: { name: "string" }, Mark: { name: "string" }, Id: { name: "string" } },
};
const One = grammar(sorts, { start: "File" });
export const Modules = grammar(
  { All: { All: { sources: "Source[]" } }, Source: { Source: { path: "string", file: "File" } }, ...sorts },
  { start: "All" },
);
const { All, Source, Import } = Modules.nodes;

const unquoted = (text) => text.replace(/^["`]|["`]$/g, "");
export const text = language(One, {
  tokens: {
    name: token(/[A-Za-z]\w*|`[^`\n]*`/, {
      read: unquoted,
      write: (it) => (/^[A-Za-z]\w*$/.test(it) ? it : `\`${it}\``),
    }),
    flag: ["#on", "#off"],
    variable: token(/\$\w+/, { read: (it) => it.slice(1), write: (it) => `$${it}` }),
    path: token(/"[^"\n]*"/, { read: unquoted, write: (it) => `"${it}"` }),
  },
  comments: [{ line: "//" }],
  rules: (rule) => [
    rule("File", "<items:Item*\n>", "File"),
    rule("Item", "import <path>;", "Import"),
    rule("Item", "def <name>[[ <marks:Mark+ >]][[ [<needs:Use+, >] ]];", "Def"),
    rule("Item", "def <name> [];", ({ name }) => One.nodes.Def({ name, marks: [], needs: [] })),
    rule("Item", "alias <name> = <target:Use>;", "Alias"),
    rule("Item", "edge <from:name> -> <to:name>;", "Edge"),
    rule("Item", "group <id:Id>\n  <items:Item*\n>\nend <closer:name>;", "Group"),
    rule("Item", "let <name:variable>;", "Let"),
    rule("Item", "show <name:variable>;", "Show"),
    rule("Item", "<flag>", "Flag"),
    rule("Use", "<name>", "Use"),
    rule("Mark", "@<name>", "Mark"),
    rule("Id", "<name>", "Id"),
  ],
});

const signature = Modules.attributes({
  problems: collection().on("All"),
  decl: syn().on("Use", "Show", "Import"),
  visible: syn().on("Use", "Show", "Mark", "Import"),
  ends: syn().on("Edge"),
  source: syn().on("Edge"),
  sink: syn().on("Edge"),
  self: syn().on("Group"),
  hover: syn().on("Def"),
});

const sourceOf = (n) => (n.kind === "Source" ? n : sourceOf(n.$parent));
const nameOf = (n) => (n.kind === "Group" ? n.id.name : n.name);
const declared = (n) => n.items.filter(({ kind }) => ["Def", "Alias", "Group"].includes(kind));
const imported = ({ file }) => file.items.flatMap((it) => (it.kind === "Import" && it.decl) || []);
const visible = (n) => [sourceOf(n), ...imported(sourceOf(n))].flatMap(({ file }) => declared(file));
const variables = (n) => sourceOf(n).file.items.filter(({ kind }) => kind === "Let");
const has = (n, mark) => text.commentsOf(n).leading.includes(`// ${mark}`);

/** `fold` says which names are the same. */
export function semanticsWith(fold = String) {
  function lookUp(n, name) {
    if (name === "boom") throw new Error("the equation broke");
    const found = visible(n).find((it) => fold(nameOf(it)) === fold(name));
    return found?.kind === "Alias" ? found.target.decl : found;
  }
  function unknown(n) {
    const home = n.$root.sources.find(({ file }) => declared(file).some((it) => nameOf(it) === n.name));
    const own = sourceOf(n);
    const withImport = (it) =>
      it === own
        ? Source({
            path: it.path,
            file: { ...it.file.$node, items: [Import({ path: home.path }), ...it.file.$node.items] },
          })
        : it.$node;
    const fix = home
      ? { title: `Import ${home.path}`, rewrite: () => All({ sources: n.$root.sources.map(withImport) }) }
      : visible(n).map((it) => ({ title: `Write ${nameOf(it)}`, text: nameOf(it) }));
    return [{ message: `'${n.name}' is unknown`, node: n, rule: "Unknown", fix }];
  }
  function faultsOf(n) {
    const first = lookUp(n, n.name);
    if (has(n, "misspelt")) return [{ message: "odd", node: n, field: "nmae" }];
    if (has(n, "unused"))
      return [{ message: `'${n.name}' is ${first === n ? "unused" : "taken"}`, node: n, field: "name" }];
    if (has(n, "old")) return [{ message: "it is old", node: n, severity: "warning" }];
    const related = [{ message: "it is first here", node: first, field: "name" }];
    return first === n || n.$parent.kind === "Group"
      ? []
      : [{ message: `'${n.name}' is taken`, node: n, field: "name", related }];
  }
  return Modules.weave("modules", [
    signature.define("decl", {
      Use: (n) => lookUp(n, n.name),
      Show: (n) => variables(n).find(({ name }) => name === n.name),
      Import: (n) => n.$root.sources.find(({ path }) => path === n.path),
    }),
    signature.define("visible", {
      ...{ Use: (n) => visible(n), Show: (n) => variables(n), Mark: () => ["id"] },
      Import: (n) => n.$root.sources.map(({ path }) => path),
    }),
    signature.define("ends", { Edge: (n) => visible(n) }),
    signature.define("source", { Edge: (n) => lookUp(n, n.from) }),
    signature.define("sink", { Edge: (n) => lookUp(n, n.to) }),
    signature.define("self", { Group: (n) => (n.closer === n.id.name ? n : undefined) }),
    signature.define("hover", {
      Def: (n) => ["```", `def ${n.name}`, "```", ...text.commentsOf(n).leading.map((it) => it.slice(3))].join("\n"),
    }),
    signature.contribute("problems", {
      Use: (n) => (n.decl || has(n.$parent, "ignore") ? [] : unknown(n)),
      Def: (n) => faultsOf(n),
    }),
  ]);
}

export const features = {
  extensions: [".mod"],
  workspace: (files, paths) => All({ sources: files.map((file, k) => Source({ path: paths[k], file })) }),
  nameField: { Group: "id.name", Import: "path" },
  problems: "problems",
  declaration: ["decl", { from: "source", to: "sink", closer: "self" }],
  names: ["visible", { from: "ends", to: "ends" }],
  hover: "hover",
  markdown: true,
  format: true,
  symbols: { Def: "constant", Group: "struct", Let: "variable" },
};

export const modulesWith = (more, fold) => service(text, semanticsWith(fold), { ...features, ...more });

export const modules = modulesWith({});
