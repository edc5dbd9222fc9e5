import { collection, grammar, input, type Ref, syn } from "attrigram";
import { service } from "attrigram/project";
import { language } from "attrigram/text";

const sorts = { File: { File: { words: "Word[]" } }, Word: { Word: { name: "string" } } } as const;
const G = grammar(sorts, { start: "File" });
const text = language(G, {
  tokens: { name: /\w+/ },
  rules: (rule) => [rule("File", "<words:Word* >", "File"), rule("Word", "<name>", "Word")],
});
const signature = G.attributes({
  errors: collection<{ message: string; node: Ref<"Word"> }>().on("File"),
  own: collection<{ message: string; node: Ref<"Word"> }>().on("Word"),
  lines: collection<string>().on("File"),
  decl: syn<Ref<"Word"> | undefined>().on("Word"),
  first: syn<Ref<"Word"> | undefined>().on("File"),
  lookup: syn<Ref<"Word"> | undefined, [name: string]>({ arity: 1 }).on("Word"),
  about: syn<string>().on("Word"),
});
const aspects = [
  signature.define("decl", { Word: (n) => n.$prev }),
  signature.define("first", { File: (n) => n.words[0] }),
  signature.define("lookup", { Word: (n, name) => n.$parent.words.find((word) => word.name === name) }),
  signature.define("about", { Word: (n) => n.name }),
] as const;
const ag = G.weave("words", aspects);
const extensions = [".words"];

service(text, ag, { extensions, problems: "errors", declaration: ["decl"], names: "lines", hover: "about", symbols: { Word: "variable" } });

// error: Type '"lines"' is not assignable to type 'OneOrMore<"errors">
service(text, ag, { extensions, problems: "lines" });

// error: Type '"own"' is not assignable to type 'OneOrMore<"errors">
service(text, ag, { extensions, problems: "own" });

// error: Type '"about"' is not assignable to type 'OrByField<"decl",
service(text, ag, { extensions, declaration: "about" });

// error: Type '"first"' is not assignable to type 'OrByField<"decl",
service(text, ag, { extensions, declaration: "first" });

// error: Type '"lookup"' is not assignable to type 'OrByField<"decl",
service(text, ag, { extensions, declaration: "lookup" });

// error: Type '"errors"' is not assignable to type 'OrByField<"lines",
service(text, ag, { extensions, names: "errors" });

// error: Type '"decl"' is not assignable to type 'OneOrMore<"about">
service(text, ag, { extensions, hover: "decl" });

// error: 'File' does not exist in type
service(text, ag, { extensions, symbols: { File: "namespace" } });

// error: is not assignable to type
service(text, ag, { extensions, actions: { Shorten: (n) => (n.kind === "Word" ? n.$node : undefined) } });

const limited = G.attributes({ limit: input<number>(), most: syn<number>().on("File") }).define("most", { File: (n) => n.limit });

// error: Argument of type '{ extensions: string[]; }' is not assignable
service(text, G.weave("limited", [limited]), { extensions });

const Many = grammar({ ...sorts, Folder: { Folder: { files: "File[]" } } }, { start: "Folder" });

service(text, Many.weave("many", []), { extensions, workspace: (files) => Many.nodes.Folder({ files }) });

// error: Argument of type '{ extensions: string[]; }' is not assignable
service(text, Many.weave("many", []), { extensions });

const lost = G.attributes({
  owner: syn<Ref<"File">>().on("Word"),
  misspelt: collection<{ message: string; node: Ref<"Word">; field?: "nmae" }>().on("File"),
});
const lostAg = G.weave("lost", [lost.define("owner", { Word: (n) => n.$parent })]);

// error: the targets of 'owner' have no name: say in 'nameField' where they hold it
service(text, lostAg, { extensions, declaration: "owner" });

// error: the problems of 'misspelt' have the field 'nmae', which their nodes lack
service(text, lostAg, { extensions, problems: "misspelt" });

service(text, ag, { extensions, declaration: [{ name: "decl" }], nameField: { Word: "name" } });

// error: 'nmae' does not exist in type
service(text, ag, { extensions, declaration: { nmae: "decl" } });
