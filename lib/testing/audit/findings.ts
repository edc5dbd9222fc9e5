/** What `audit` gives: one finding for each fault, with its example shrunk and written out. */
import type { Path } from "../../grammar/errors.js";
import { isObject, type RawNode } from "../../grammar/model.js";
import type { Examiner, Report } from "./examiner.js";
import { outline } from "./outline.js";
import { type Example, shrink } from "./shrink.js";
import type { Stock } from "./stock.js";
import type { Kind, Symptom } from "./symptoms.js";

/** A fault of a weave. Only one of the kind `"unused"` has no example. */
export interface Finding<Tree = unknown> {
  readonly kind: Kind;
  /** The name of the attribute that is at fault. */
  readonly attribute: string;
  /** What is wrong and where, and then the example. */
  readonly message: string;
  /** A tree that shows it, as small as was found. */
  readonly example?: Tree;
  /** The place of the node in the example. */
  readonly path?: Path;
  /** If the fault shows after an edit: the trees before the example, in each of which everything was read. */
  readonly before?: readonly Tree[];
  /** The example's text, if `audit` was given a language. */
  readonly text?: string;
}

/** As much of a language as `audit` uses. */
export interface Syntax<Tree> {
  readonly parse: (text: string) => Tree;
  readonly print: (tree: Tree) => string;
}

/** A tree may have no text. */
function textOf(language: Syntax<RawNode> | undefined, tree: RawNode): string | undefined {
  try {
    return language?.print(tree);
  } catch {
    return undefined;
  }
}

/** The tree as the parser gives it, with locations; nothing, if it has no text. */
export function reparsed(language: Syntax<RawNode>, tree: RawNode): RawNode | undefined {
  const text = textOf(language, tree);
  return text === undefined ? undefined : language.parse(text);
}

/** A message shows at most this many characters of an example's text. */
const SHOWN = 1000;

/** A symptom in words, with the example that showed it. */
interface Sighting extends Omit<Symptom, "describe">, ReturnType<Symptom["describe"]> {
  readonly example: Example;
}

const sighting = ({ describe, ...rest }: Symptom, example: Example): Sighting => ({ ...rest, ...describe(), example });

type Traits = Pick<Symptom, "kind" | "traits">;

/** Whether a symptom is the same fault as another, in an example that is no larger. */
const explains = (simple: Traits, other: Traits): boolean =>
  simple.kind === other.kind && simple.traits.every((trait) => other.traits.includes(trait));

export class Findings {
  readonly #seen: Sighting[] = [];

  constructor(
    private readonly examiner: Examiner,
    private readonly stock: Stock,
    private readonly language: Syntax<RawNode> | undefined,
  ) {}

  readonly report: Report = (symptom, example) => {
    if (!this.#seen.some((one) => explains(one, symptom))) this.#seen.push(sighting(symptom, example));
  };

  list(): Finding<RawNode>[] {
    // A value that depends on chance also seems to depend on order.
    const isChance = (one: Sighting): boolean =>
      one.kind === "order" && this.#seen.some((other) => explains(other, { ...one, kind: "state" }));
    let shrunk: Sighting[] = [];
    for (const one of this.#seen) {
      if (isChance(one) || shrunk.some((other) => explains(other, one))) continue;
      const small = this.#shrunk(one);
      if (!shrunk.some((other) => explains(other, small)))
        shrunk = [...shrunk.filter((other) => !explains(small, other)), small];
    }
    return shrunk.map((one) => this.#finding(one));
  }

  /** The same fault in another example, if it shows there. */
  #again(first: Sighting, trees: Example): Sighting | undefined {
    let found: Sighting | undefined;
    const report: Report = (symptom, example) => {
      if (explains(symptom, first)) found ??= sighting(symptom, example);
    };
    if (first.kind === "live") this.examiner.follow(trees, report);
    else if (trees.length > 1) this.examiner.recall(trees, report);
    else this.examiner.examine(trees[0] as RawNode, report, first.kind);
    return found;
  }

  #shrunk(first: Sighting): Sighting {
    // Trees that are parsed again have no nodes in common.
    const language = first.kind === "state" && first.example.length > 1 ? undefined : this.language;
    const sightings = new Map([[first.example, first]]);
    const shows = (candidate: Example): Example | undefined => {
      const trees = language ? candidate.map((tree) => reparsed(language, tree)).filter(isObject) : candidate;
      const found = trees.length === candidate.length ? this.#again(first, trees) : undefined;
      if (found) sightings.set(found.example, found);
      return found?.example;
    };
    return sightings.get(shrink(first.example, this.stock, shows)) as Sighting;
  }

  #finding({ kind, attribute, message, path, example: trees }: Sighting): Finding<RawNode> {
    const example = trees.at(-1) as RawNode;
    const text = textOf(this.language, example);
    const lines = trees.map((tree, at) => {
      const written = textOf(this.language, tree)?.slice(0, SHOWN) ?? outline(this.stock.model, tree);
      return `\n${at === 0 ? "Example" : "Edited to"}:\n  ${written.trimEnd().replaceAll("\n", "\n  ") || "(the empty text)"}`;
    });
    return {
      ...{ kind, attribute, message: message + lines.join(""), example, path },
      ...(trees.length > 1 && { before: trees.slice(0, -1) }),
      ...(text !== undefined && { text }),
    };
  }
}
