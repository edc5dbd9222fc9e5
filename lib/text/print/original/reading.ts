/** Reads the original text into a concrete tree, and finds the abstract tree that an edited one was made from. */
import type { RawNode } from "../../../grammar/model.js";
import type { RawLens } from "../../../lens/engine.js";
import type { Compiled } from "../../parse/compiled.js";
import { runRecovering } from "../../parse/documents/replay.js";
import { runParser } from "../../parse/parse.js";
import { ParseError } from "../../parse/parse-error.js";
import { treeOf } from "../../parse/trees/locate.js";
import { type ConcreteText, parseConcrete } from "./concrete.js";

export interface Reading extends ConcreteText {
  /** The view of the concrete tree. */
  readonly tree: RawNode;
  /** Whether that is the very tree that the user was given, so that the edited one shares nodes with it. */
  readonly isShared: boolean;
}

/** For each tree that has been edited and printed, the reading of its text. An editor asks for several in a row. */
const readings = new WeakMap<RawNode, Reading>();

/** Only the text of an open document may have syntax errors. */
function parseOpen(language: Compiled, text: string): ConcreteText {
  try {
    return parseConcrete(language, text, runParser);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { ...parseConcrete(language, text, runRecovering), isBroken: true };
  }
}

export function readOriginal(language: Compiled, lens: RawLens, edited: unknown, text: string): Reading {
  const known = treeOf(language, edited, text);
  const cached = known && readings.get(known.tree);
  if (cached?.source.text === text) return cached;
  const concrete = known?.isOpen ? parseOpen(language, text) : parseConcrete(language, text, runParser);
  const reading = { ...concrete, tree: known?.tree ?? lens.get(concrete.root), isShared: known !== undefined };
  if (known) {
    lens.remember(reading.root, reading.tree);
    readings.set(reading.tree, reading);
  }
  return reading;
}
