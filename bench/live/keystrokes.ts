/** An editor's work on one document, done live and from the start, and the measures of it. */
import { deepStrictEqual } from "node:assert";
import { profile } from "attrigram/inspect";
import { compare, ms, retainedBytes, row, target } from "../measure.js";

interface Walkable {
  readonly $children: readonly Walkable[];
}

/** One language, with its types hidden. Errors are given by their lines. */
export interface Subject {
  readonly grammar: Parameters<typeof profile>[0];
  /** Opens a document and a model of it. The function makes an edit, and gives all the errors. */
  open(text: string): (offset: number, end: number, replacement: string) => number[];
  /** Parses and decorates. */
  check(text: string): number[];
  /** Parses, and gives the two ways to evaluate that tree's errors. */
  evaluations(text: string): Record<"decorate" | "live", () => Walkable & { readonly errors: readonly unknown[] }>;
}

/** Some text that is typed just after the first `after`, and then deleted again, over and over. */
export interface Keystroke {
  readonly label: string;
  readonly after: string;
  readonly typed: string;
  /** How many errors it causes. */
  readonly errors: number;
}

export function withKeystroke(text: string, { after, typed }: Keystroke): { offset: number; edited: string } {
  const offset = text.indexOf(after) + after.length;
  return { offset, edited: text.slice(0, offset) + typed + text.slice(offset) };
}

export const equationsIn = (subject: Subject, body: () => unknown): number =>
  profile(subject.grammar, body).attributes.reduce((sum, { runs }) => sum + runs, 0);

/** The milliseconds from each keystroke to all errors, and for starting again; and the equations that each runs. */
export function measureKeystrokes(
  subject: Subject,
  text: string,
  keystrokes: readonly Keystroke[],
): { readonly afresh: number; readonly results: readonly { readonly time: number; readonly equations: number }[] } {
  const edit = subject.open(text);
  edit(0, 0, "");
  const expected = new Map([["afresh", subject.check(text)]]);
  const contenders: Record<string, () => number[]> = { afresh: () => subject.check(text) };
  const counts = keystrokes.map((keystroke) => {
    const { label, typed, errors } = keystroke;
    const { offset, edited } = withKeystroke(text, keystroke);
    expected.set(label, subject.check(edited));
    deepStrictEqual(expected.get(label)?.length, errors, label);
    const undo = (): void => deepStrictEqual(edit(offset, offset + typed.length, "").length, 0);
    contenders[label] = () => {
      const lines = edit(offset, offset, typed);
      undo();
      return lines;
    };
    const equations = equationsIn(subject, () => edit(offset, offset, typed));
    undo();
    return equations;
  });
  const times = compare(contenders, {
    check: (lines, name) => deepStrictEqual(lines, expected.get(name)),
    rounds: 7,
  });
  const afresh = times.afresh ?? Number.NaN;
  const results = keystrokes.map(({ label }, at) => ({
    time: (times[label] ?? Number.NaN) / 2,
    equations: counts[at] ?? 0,
  }));
  row("parse and decorate afresh", ms(afresh), `${equationsIn(subject, () => subject.check(text))} equations`);
  for (const [at, { time, equations }] of results.entries())
    row(keystrokes[at]?.label ?? "", ms(time), `${equations} equations`);
  return { afresh, results };
}

function countNodes(root: Walkable): number {
  const all = [root];
  for (const cursor of all) for (const child of cursor.$children) all.push(child);
  return all.length;
}

export function measureFirstEvaluation(subject: Subject, text: string): void {
  const ways = subject.evaluations(text);
  const nodes = countNodes(ways.decorate());
  const times = compare(ways, { check: ({ errors }) => deepStrictEqual(errors, []), rounds: 5 });
  const [plain, kept] = [retainedBytes(ways.decorate) / nodes, retainedBytes(ways.live) / nodes];
  row(`first evaluation of ${nodes} nodes: decorate`, ms(times.decorate), `${Math.round(plain)} B a node`);
  row(
    "first evaluation: live",
    ms(times.live),
    `${Math.round(kept)} B a node`,
    `at most 400: ${kept <= 400 ? "holds" : "MISSED"}`,
  );
  target("live / decorate", times.live / times.decorate, { atMost: 4 });
}

/** Reads a root's errors, and gives the root. */
export function evaluated<Root extends { readonly errors: unknown }>(root: Root): Root {
  void root.errors;
  return root;
}
