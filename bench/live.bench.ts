/** From a keystroke to all errors, beside Langium and beside starting again; and what the first evaluation costs. */
import { deepStrictEqual } from "node:assert";
import { tigerLanguage, tigerSemantics } from "attrigram/grammars/tiger";
import { live } from "attrigram/live";
import { entityLanguage, entityProgram, entitySemantics } from "./live/entities.js";
import {
  evaluated,
  type Keystroke,
  measureFirstEvaluation,
  measureKeystrokes,
  type Subject,
  withKeystroke,
} from "./live/keystrokes.js";
import { langiumChecker } from "./live/langium.js";
import { heading, median, ms, row, target } from "./measure.js";
import { tigerProgram } from "./text/programs.js";

const entityLines = (errors: readonly { readonly node: object }[]): number[] =>
  errors.map(({ node }) => entityLanguage.locate(node)?.line ?? 0);

const entities: Subject = {
  grammar: entitySemantics,
  open(text) {
    const document = entityLanguage.open(text);
    const { root, update } = live(entitySemantics, document.tree);
    return (offset, end, replacement) => {
      document.edit(offset, end, replacement);
      update(document.tree);
      return [...document.errors.map(({ line }) => line), ...entityLines(root.errors)];
    };
  },
  check: (text) => entityLines(entitySemantics.decorate(entityLanguage.parse(text)).errors),
  evaluations(text) {
    const tree = entityLanguage.parse(text);
    return {
      decorate: () => evaluated(entitySemantics.decorate(tree)),
      live: () => evaluated(live(entitySemantics, tree).root),
    };
  },
};

const tigerLines = (errors: readonly { readonly node: object }[]): number[] =>
  errors.map(({ node }) => tigerLanguage.locate(node)?.line ?? 0);

const tiger: Subject = {
  grammar: tigerSemantics,
  open(text) {
    const document = tigerLanguage.open(text);
    const { root, update } = live(tigerSemantics, document.tree);
    return (offset, end, replacement) => {
      document.edit(offset, end, replacement);
      update(document.tree);
      return [...document.errors.map(({ line }) => line), ...tigerLines(root.errors)];
    };
  },
  check: (text) => tigerLines(tigerSemantics.decorate(tigerLanguage.parse(text)).errors),
  evaluations(text) {
    const tree = tigerLanguage.parse(text);
    return {
      decorate: () => evaluated(tigerSemantics.decorate(tree)),
      live: () => evaluated(live(tigerSemantics, tree).root),
    };
  },
};

async function benchEntities(): Promise<void> {
  const text = entityProgram(1000);
  const keystrokes: Keystroke[] = [
    { label: "a letter in a reference", after: "entity E500 extends E", typed: "x", errors: 1 },
    { label: "a letter in an entity's name", after: "entity E500", typed: "x", errors: 9 },
  ];
  heading("Entities: 10,000 lines, 9,000 references");
  const [langium, times] = [await langiumChecker(), [] as number[]];
  for (let round = 0; round < 8; round++) {
    for (const keystroke of keystrokes) {
      const { edited } = withKeystroke(text, keystroke);
      const start = performance.now();
      const lines = await langium(edited);
      if (round > 2) times.push(performance.now() - start);
      deepStrictEqual(lines, entities.check(edited));
    }
  }
  row("Langium, for any keystroke", ms(median(times)));
  const { results } = measureKeystrokes(entities, text, keystrokes);
  for (const [at, { time }] of results.entries())
    target(`Langium / ${keystrokes[at]?.label}`, median(times) / time, { atLeast: 500 });
  measureFirstEvaluation(entities, text);
}

/** Its first declaration is called in every part of it. */
function tigerOf(lines: number): string {
  const sample = tigerProgram(100_000).text;
  const { text } = tigerProgram((lines * sample.length) / sample.split("\n").length);
  return text.replace("let", "let\n  function say(text: string) = ()").replaceAll("print(", "say(");
}

function benchTiger(lines: number, isLargest: boolean): number[] {
  const text = tigerOf(lines);
  heading(`Tiger: ${lines.toLocaleString("en")} lines`);
  const keystrokes: Keystroke[] = [
    { label: "a letter in a function's body", after: "then cells200[i", typed: "x", errors: 1 },
    { label: "an empty line at the top", after: "let", typed: "\n", errors: 0 },
    { label: "a declaration at the top", after: "let", typed: "\n  var first := 0", errors: 0 },
    { label: "a declaration renamed", after: "var cells200", typed: "x", errors: 2 },
    {
      label: "one renamed that all parts use",
      after: "function say",
      typed: "x",
      errors: text.split("say(").length - 2,
    },
  ];
  const { afresh, results } = measureKeystrokes(tiger, text, keystrokes);
  for (const [at, { time }] of isLargest ? results.entries() : [])
    target(`afresh / ${keystrokes[at]?.label}`, afresh / time, { atLeast: at < 3 ? 100 : 1 });
  measureFirstEvaluation(tiger, text);
  return results.slice(0, 4).map(({ equations }) => equations);
}

await benchEntities();
const [small, large] = [benchTiger(10_000, false), benchTiger(100_000, true)];
row("as many equations at both sizes", String(small) === String(large) ? "holds" : "MISSED");
