/** Every shipped weave is audited, on samples of its language or its grammar. */
import { Block, block, NamedBlocks, namedBlocks } from "attrigram/grammars/block";
import { GraphQL, graphqlLanguage, graphqlSemantics } from "attrigram/grammars/graphql";
import { HtmlTable, tableLayout } from "attrigram/grammars/html-table";
import { JSX, scopeAnalysis } from "attrigram/grammars/javascript";
import { letByTable, letLanguage, letSemantics } from "attrigram/grammars/let";
import { oberon0Language, oberon0Semantics } from "attrigram/grammars/oberon0";
import { Formula, parentheses } from "attrigram/grammars/parentheses";
import { byEnvironments, byLookup, picoJavaLanguage } from "attrigram/grammars/picojava";
import { MiniPython, pythonLanguage } from "attrigram/grammars/python";
import { minimumLeaf, repcount, repmin, Tree } from "attrigram/grammars/repmin";
import { tigerEditor, tigerLanguage, tigerSemantics } from "attrigram/grammars/tiger";
import { liveness, whileLanguage } from "attrigram/grammars/while";
import { audit, samples } from "attrigram/testing";
import { describe, expect, it } from "vitest";

const ofText = (language, names) => (options) => ({
  language,
  trees: samples(language, { ...options, names }).map(language.parse),
});
const ofTrees = (grammar, terminals) => (options) => ({ trees: samples(grammar, { ...options, terminals }) });

function workspaces(options) {
  const names = ["Query", "Int", "String", "Boolean", "skip", "if", "FIELD", "__typename"];
  const { trees } = ofText(graphqlLanguage, names)(options);
  return {
    trees: trees.map((file, at) => GraphQL.nodes.Workspace({ files: at % 2 ? [trees[at - 1], file] : [file] })),
  };
}

const scripts = ofTrees(JSX, {
  loc: [undefined],
  regex: [undefined],
  "Literal.value": ["use strict", 1, null],
  "TemplateElement.value": [{ raw: "a", cooked: "a" }],
});
/** `value` is defined for programs with no errors. */
function validLet(options) {
  const { trees, language } = ofText(letLanguage)({ ...options, count: 5 * options.count });
  return { language, trees: trees.filter((tree) => letSemantics.decorate(tree).errors.length === 0) };
}
const tiger = ofText(tigerLanguage, ["int", "string", "print"]);
const picoJava = ofText(picoJavaLanguage, ["boolean"]);

const weaves = [
  [block, ofTrees(Block)],
  [namedBlocks, ofTrees(NamedBlocks)],
  [graphqlSemantics, workspaces],
  [tableLayout, ofTrees(HtmlTable)],
  [scopeAnalysis, scripts],
  [letSemantics, validLet],
  [letByTable, validLet],
  [oberon0Semantics, ofText(oberon0Language, ["INTEGER", "BOOLEAN", "TRUE", "Write"])],
  [parentheses, ofTrees(Formula)],
  [byLookup, picoJava],
  [byEnvironments, picoJava],
  [MiniPython.weave("python", []), ofText(pythonLanguage)],
  [repmin, ofTrees(Tree)],
  [repcount, ofTrees(Tree)],
  [minimumLeaf, ofTrees(Tree)],
  [tigerSemantics, tiger],
  [tigerEditor, tiger],
  [liveness, ofText(whileLanguage)],
];

const messages = (findings) => findings.map(({ message }) => message);

describe.each(weaves.map(([weave, make]) => [weave.name, weave, make]))("%s", (_, weave, make) => {
  it("is sound on a few samples", () => {
    const { trees, language } = make({ count: 3, size: 20 });
    expect(messages(audit(weave, trees, { language, edits: 1 }))).toEqual([]);
  });

  it("is sound on many", { tags: "slow" }, () => {
    const { trees, language } = make({ count: 60, seed: 1 });
    expect(messages(audit(weave, trees, { language, edits: 5 }))).toEqual([]);
  });
});

it("LET has no value for an undeclared or a cyclic name, and no other fault in programs with errors", () => {
  const { trees, language } = ofText(letLanguage)({ count: 20 });
  const findings = audit(letSemantics, trees, { language, edits: 2 });
  expect(findings.map(({ kind, attribute }) => `${kind} ${attribute}`).sort()).toEqual(["cycle value", "throws value"]);
  for (const { example } of findings) expect(letSemantics.decorate(example).errors).not.toEqual([]);
});
