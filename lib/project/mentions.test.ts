import { grammar, syn } from "attrigram";
import { GraphQL, graphqlLanguage, graphqlSemantics } from "attrigram/grammars/graphql";
import { tigerEditor, tigerLanguage } from "attrigram/grammars/tiger";
import { language } from "attrigram/text";
import { describe, expect, it } from "vitest";
import { project, service } from "./index.js";
import { modulesWith } from "./modules.test-support.js";

function at(of, marked, others = {}) {
  return [project(of, { a: marked.replace("‸", ""), ...others }), "a", marked.indexOf("‸")];
}

function renamed(of, marked, others) {
  const [p, path, offset] = at(of, marked, others);
  p.apply(p.rename(path, offset, "z"));
  return p.paths.map((each) => p.text(each));
}

describe("a name in a list of strings", () => {
  const sorts = { File: { File: { tasks: "Task[]" } }, Task: { Task: { name: "string", after: "string[]" } } };
  const text = language(grammar(sorts, { start: "File" }), {
    tokens: { name: /\w+/ },
    comments: [{ line: "#" }],
    rules: (rule) => [
      rule("File", "<tasks:Task*\n>", "File"),
      rule("Task", "task <name>[[ after <after:name+, >]];", "Task"),
    ],
  });
  const Tasks = grammar({ All: { All: { files: "File[]" } }, ...sorts }, { start: "All" });
  const signature = Tasks.attributes({
    all: syn().on("Task"),
    earlier: syn().on("Task"),
    known: syn().on("Task"),
    about: syn().on("Task"),
  });
  const semantics = Tasks.weave("tasks", [
    signature.define("all", { Task: (n) => n.$root.files.flatMap((file) => file.tasks) }),
    signature.define("earlier", { Task: (n) => n.after.map((name) => n.all.find((it) => it.name === name)) }),
    signature.define("about", { Task: (n) => `task ${n.name}` }),
    signature.define("known", { Task: (n) => n.earlier.filter(Boolean) }),
  ]);
  const tasksWith = (after) =>
    service(text, semantics, {
      extensions: [".tasks"],
      workspace: (files) => Tasks.nodes.All({ files }),
      declaration: { after },
      names: { after: "all" },
      hover: "about",
    });
  const tasks = tasksWith("earlier");

  it.each([
    ["task a; task b after ‸a,q,b;", [5]],
    ["task a; task b after a‸,q,b;", [5]],
    ["task a; task b after a,‸q,b;", []],
    ["task a; task b after a,q,‸b;", [13]],
  ])("in %j leads to %j", (marked, offsets) => {
    const [p, path, offset] = at(tasks, marked);
    expect(p.definition(path, offset).map((place) => place.offset)).toEqual(offsets);
  });

  it("is described by its declaration alone", () => {
    const [p, path] = at(tasks, "task a; task b after a, q;");
    expect([21, 24].map((offset) => p.hover(path, offset)?.text)).toEqual(["task a", undefined]);
  });

  it("is renamed, in files that are not open too", () => {
    expect(renamed(tasks, "task a; task b after b, ‸a;", { b: "task c after a, # a\n b, a;" })).toEqual([
      "task z; task b after b, z;",
      "task c after z, # a\n b, z;",
    ]);
    expect(() => renamed(tasks, "task ‸a; task b after a,\nz;")).toThrow("'z' on line 2 of a would refer to");
    expect(() => renamed(tasks, "task ‸a; task b after a, ;")).toThrow("may hide a use of 'a'");
  });

  it.each(["task a; task b after ‸;", "task a; task b after a, ‸", "task a; task b after a, x‸, a;"])(
    "is completed in %j",
    (marked) => {
      const [p, path, offset] = at(tasks, marked);
      expect(p.completion(path, offset).map(({ label }) => label)).toEqual(["a", "b"]);
    },
  );

  it("needs an item of its own in the attribute", () => {
    const [p, path, offset] = at(tasksWith("known"), "task a after ‸q, a;");
    expect(() => p.definition(path, offset)).toThrow("'known' must list a declaration or undefined for each name");
  });
});

describe("with no symbols and no use", () => {
  const services = {
    tiger: service(tigerLanguage, tigerEditor, { extensions: [".tig"], declaration: "declaration" }),
    graphql: service(graphqlLanguage, graphqlSemantics, {
      extensions: [".graphql"],
      declaration: ["decl", "decls"],
      workspace: (files) => GraphQL.nodes.Workspace({ files }),
    }),
    modules: modulesWith({ symbols: {} }),
  };

  it.each([
    ["tiger", "let type ‸a = int in end"],
    ["tiger", "let type r = {‸a: int} in end"],
    ["tiger", "let var ‸a := 1 in end"],
    ["tiger", "let function ‸a() = () in end"],
    ["tiger", "let function f(‸a: int) = () in end"],
    ["tiger", "for ‸a := 1 to 2 do ()"],
    ["graphql", "type Query { ‸a: Int }"],
    ["graphql", "type Query { f(‸a: Int): Int }"],
    ["graphql", "directive @‸a on FIELD"],
    ["graphql", "query Q($‸a: Int) { f }"],
    ["modules", "def ‸a;"],
    ["modules", "let $‸a;"],
  ])("the %s declaration in %j is renamed", (name, marked) => {
    expect(renamed(services[name], marked)).toEqual([marked.replace("‸a", "z")]);
  });

  it.each([
    ["graphql", "query ‸Q { f }"],
    ["modules", "def id @‸id;"],
    ["modules", "def a; alias ‸b = a;"],
  ])("the %s name in %j is still no declaration", (name, marked) => {
    expect(() => renamed(services[name], marked)).toThrow("is no declaration");
  });
});
