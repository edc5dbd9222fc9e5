/** The printer: `put` on the concrete syntax, then brackets, then layout; and last a proof by parsing the result. */
import { formatValue } from "../../grammar/errors.js";
import type { Model, RawNode } from "../../grammar/model.js";
import { type Difference, firstDifference } from "../../grammar/same-tree.js";
import { describeFound } from "../../grammar/validate.js";
import type { RawLens } from "../../lens/engine.js";
import { PutError } from "../../lens/put/put-error.js";
import type { Compiled } from "../parse/compiled.js";
import { runRecovering } from "../parse/documents/replay.js";
import { parseTree } from "../parse/parse.js";
import { ParseError } from "../parse/parse-error.js";
import { withWritableLists } from "./optional-lists.js";
import { type Concrete, parseConcrete } from "./original/concrete.js";
import { Original } from "./original/elements.js";
import { type Reading, readOriginal } from "./original/reading.js";
import { outline } from "./plan/outline.js";
import { plan } from "./plan.js";
import { reuseNodes } from "./reuse.js";
import { asWritten } from "./spelling.js";
import { render } from "./write/render.js";

function misreading(model: Model, { second: found, isTerminal }: Difference): string {
  if (found == null && !isTerminal) return "it would be read as part of a neighbour, which has no brackets to end it";
  return `it would read back as ${Array.isArray(found) ? `a list of ${found.length}` : describeFound(model, found)}`;
}

/** Throws a `PutError` for the outermost place where the tree of the printed text is not the tree that was printed. */
function compare(language: Compiled, wanted: unknown, found: unknown): void {
  const { model } = language;
  const at = firstDifference(model, wanted, found, asWritten(language));
  if (at) throw new PutError(at.path, `the language cannot write this here: ${misreading(model, at)}`);
}

class Printer {
  constructor(
    private readonly language: Compiled,
    private readonly lens: RawLens,
  ) {}

  print(tree: RawNode, originalText: string): string {
    const old = originalText === "" ? undefined : readOriginal(this.language, this.lens, tree, originalText);
    try {
      return this.writeOnTrust(tree, old) ?? this.write(tree, old);
    } catch (error) {
      const writable = error instanceof PutError ? withWritableLists(this.language, tree) : tree;
      if (writable === tree) throw error;
      return this.write(writable, old);
    }
  }

  /** Spares the check that the parsed tree has not been changed in place. If it has, the proof fails and there is no text. */
  private writeOnTrust(tree: RawNode, old: Reading | undefined): string | undefined {
    if (!old?.isShared) return undefined;
    try {
      const root = this.lens.put(tree, old.root, { prefer: "first", oldView: old.tree });
      return root === old.root ? undefined : this.textOf(root as Concrete, tree, old);
    } catch {
      return undefined; // The checked way meets any real fault again.
    }
  }

  private write(tree: RawNode, old: Reading | undefined): string {
    const view = old && !old.isShared ? reuseNodes(this.language.model, tree, old.tree) : tree;
    const root = this.lens.put(view, old?.root, { prefer: "first" }) as Concrete;
    return root === old?.root ? old.source.text : this.textOf(root, tree, old);
  }

  private textOf(root: Concrete, tree: RawNode, old: Reading | undefined): string {
    const { language } = this;
    const original = old && new Original(language, old);
    const top = outline(language, original, root);
    const text = render(language, top, plan(language.lexicon, top, original), original);
    compare(language, tree, this.readBack(text, old?.isBroken ?? false));
    return text;
  }

  private readBack(text: string, isBroken: boolean): unknown {
    const { language, lens } = this;
    if (isBroken) return lens.get(parseConcrete(language, text, runRecovering).root);
    try {
      return parseTree(language, text);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      throw new PutError([], `the language cannot write this tree: its text would not parse, at ${error.message}`);
    }
  }
}

export function printer(language: Compiled, lens: RawLens): (tree: RawNode, originalText?: string) => string {
  return (tree, originalText = "") => {
    if (typeof originalText !== "string") {
      throw new TypeError(`expected the original text, found ${formatValue(originalText)}`);
    }
    return new Printer(language, lens).print(tree, originalText);
  };
}
