/** The concrete tree of an original text, for the printer. */
import { isObject, type RawNode } from "../../grammar/model.js";
import type { RawLens } from "../../lens/engine.js";
import type { Compiled } from "./compiled.js";
import { type Concrete, fieldOf, type Parsed, parseConcrete, type Source } from "./concrete.js";
import { treeOf } from "./trees/locate.js";

export interface Document {
  readonly source: Source;
  readonly root: Parsed;
  readonly tree: RawNode;
}

function parseWithParents(language: Compiled, text: string): ReturnType<typeof parseConcrete> {
  const parsed = parseConcrete(language, text);
  const pending = [parsed.root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const hole of node.span.production.form.holes) {
      const value = language.lexicon.kinds.has(hole.symbol) ? undefined : node[fieldOf(hole)];
      if (!isObject(value)) continue;
      for (const child of (Array.isArray(value) ? value : [value]) as Parsed[]) {
        child.span.parent = node.span;
        pending.push(child);
      }
    }
  }
  return parsed;
}

export function parseDocument(language: Compiled, lens: RawLens, text: string): Document {
  const { source, root } = parseWithParents(language, text);
  return { source, root, tree: lens.get(root) };
}

const documents = new WeakMap<RawNode, Document>();

/** The document that some nodes of a tree came from, if it has this text. */
export function documentIn(language: Compiled, lens: RawLens, edited: unknown, text: string): Document | undefined {
  const tree = treeOf(language, edited, text)?.tree;
  if (tree && documents.get(tree)?.source.text !== text) {
    const document = { ...parseWithParents(language, text), tree };
    lens.remember(document.root, tree);
    documents.set(tree, document);
  }
  return tree && documents.get(tree);
}

/** The number of tokens in an entry's child, or of the entry's own token. */
export const sizeOf = (child: Concrete | undefined): number => (child?.span ? child.span.to - child.span.from : 1);
