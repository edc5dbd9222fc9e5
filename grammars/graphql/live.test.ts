import { profile } from "attrigram/inspect";
import { live } from "attrigram/live";
import { expect, it } from "vitest";
import { GraphQL, graphqlLanguage, graphqlSemantics } from "./index.js";
import { randomFrom } from "./oracle.test-support.js";

const texts = [
  "type Query { me: User node: Node }\ninterface Node { id: ID }\nenum Size { S L }\ndirective @tag on FIELD",
  "type User implements Node { id: ID name(size: Size! = S): String }\nextend type User { friend(n: Int): User }",
  "query A($n: Int) { me { ...F friend(n: $n) { id @tag } } }\nquery B { node { ... on User { name(size: L) } ...G } }",
  "fragment F on User { name ...G }\nfragment G on Node { id }",
];

function workspaceOf(sources) {
  const documents = sources.map((text) => graphqlLanguage.open(text));
  const tree = () => GraphQL.nodes.Workspace({ files: documents.map((document) => document.tree) });
  const model = live(graphqlSemantics, tree());
  function edit(file, offset, end, text) {
    documents[file].edit(offset, end, text);
    model.update(tree());
  }
  return { documents, model, edit };
}

const shown = (root) => root.problems.map(({ message, node }) => `${node.$path} ${message}`);

function agreesAfterEdits(count) {
  const random = randomFrom(count);
  const { documents, model, edit } = workspaceOf(texts);
  const words = texts.join(" ").match(/\w+|[^\w\s]/g);
  const undos = [];
  const seen = new Set();
  for (let step = 0; step < count; step++) {
    if (random(4) < undos.length) edit(...undos.pop());
    else {
      const file = random(texts.length);
      const places = [...documents[file].text.matchAll(random(4) === 0 ? /.+|[{}]/g : /\w+/g)];
      const { 0: old, index } = places[random(places.length)];
      const text = [words[random(words.length)], `${old} ${old}`, `${old}x`][random(3)];
      edit(file, index, index + old.length, text);
      undos.push([file, index, index + text.length, old]);
    }
    const files = documents.map(({ text }) => graphqlLanguage.open(text).tree);
    expect(shown(model.root)).toEqual(shown(graphqlSemantics.decorate(GraphQL.nodes.Workspace({ files }))));
    for (const { rule } of model.root.problems) seen.add(rule);
  }
  expect(seen.size).toBeGreaterThan(8);
}

it("has the problems of a fresh check after each edit", { tags: "slow" }, () => agreesAfterEdits(80));
it("has them after many edits", { tags: "slow" }, () => agreesAfterEdits(1500));

it("runs no more equations for an edit to the schema when there are more operations that it does not concern", () => {
  function runsWith(count) {
    const others = Array.from({ length: count }, (_, index) => `query Q${index} { me { id } }`);
    const { model, edit } = workspaceOf([...texts, ...others]);
    expect(model.root.problems).toEqual([]);
    const offset = texts[0].indexOf("Size");
    const { attributes } = profile(graphqlSemantics, () => {
      edit(0, offset, offset, "Big");
      expect(model.root.problems).toMatchObject([{ message: "there is no type named 'Size'" }]);
    });
    return attributes.reduce((sum, { runs }) => sum + runs, 0);
  }
  expect(runsWith(100)).toBe(runsWith(10));
});
