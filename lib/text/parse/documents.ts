/** What is remembered of a parsed text, and how a node of the abstract tree leads back to it. */
import { isObject, type RawNode } from "../../grammar/model.js";
import type { RawLens } from "../../lens/engine.js";
import type { Pattern } from "../define/pattern.js";
import type { Compiled } from "./compiled.js";
import { type Concrete, fieldOf, type Parsed, parseConcrete, type Range, type Source, type Span } from "./concrete.js";
import { entriesOf } from "./entries.js";
import { lineStarts, type Position, positionAt } from "./lines.js";

/** Where a node is in the text that it was parsed from. Parentheses around it are not part of it. */
export interface Location extends Position {
  /** The offset just after the node's last token. */
  readonly end: number;
}

export interface Document {
  readonly language: Compiled;
  readonly source: Source;
  readonly root: Parsed;
  readonly tree: RawNode;
  lines: readonly number[] | undefined;
}

class Returning {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this makes a subclass put its private fields on `object`.
    return object;
  }
}

/**
 * A weak map from nodes to their places, made of private fields. No reflection, copy or comparison sees those,
 * so the nodes stay plain data; and unlike a `WeakMap` they cost the same with a million entries as with ten.
 */
class Link extends Returning {
  readonly #document: Document;
  readonly #span: Span;
  /** The node's own pattern, if it is an inner node of the rule's pattern. */
  readonly #inner: Pattern | undefined;

  constructor(node: object, document: Document, span: Span, inner: Pattern | undefined) {
    super(node);
    this.#document = document;
    this.#span = span;
    this.#inner = inner;
  }

  static has(node: unknown): node is Link {
    return isObject(node) && #document in node;
  }

  static of(node: unknown): { document: Document; span: Span; inner: Pattern | undefined } | undefined {
    return Link.has(node) ? { document: node.#document, span: node.#span, inner: node.#inner } : undefined;
  }
}

/** Walks the two trees side by side, to link each abstract node to its span, and each span to its parent. */
function link(document: Document): void {
  const { kinds } = document.language.lexicon;
  const nodes: Parsed[] = [document.root];
  const views: unknown[] = [document.tree];
  function push(child: Parsed, view: unknown, parent: Span): void {
    child.span.parent = parent;
    nodes.push(child);
    views.push(view);
  }

  function visit(pattern: Pattern, view: unknown, span: Span): void {
    if (pattern.kind === "node") {
      const inner = pattern === span.production.form.pattern ? undefined : pattern;
      if (!Link.has(view)) new Link(view as object, document, span, inner);
      for (const [name, field] of pattern.fields) visit(field, (view as RawNode)[name], span);
    } else if (pattern.kind === "list") {
      for (const [index, item] of pattern.items.entries()) visit(item, (view as unknown[])[index], span);
    } else if (pattern.kind === "hole" && view != null && !kinds.has(pattern.hole.symbol)) {
      const child = span.node[fieldOf(pattern.hole)];
      if (!Array.isArray(child)) push(child as Parsed, view, span);
      else for (let index = 0; index < child.length; index++) push(child[index], (view as unknown[])[index], span);
    }
  }

  for (let node = nodes.pop(); node; node = nodes.pop())
    visit(node.span.production.form.pattern, views.pop(), node.span);
}

export function parseDocument(language: Compiled, lens: RawLens, text: string): Document {
  const { source, root } = parseConcrete(language, text);
  const document = { language, source, root, tree: lens.get(root), lines: undefined };
  link(document);
  return document;
}

/** A search for a parsed node looks at this many others. It also ends the search in a tree with a cycle. */
const MOST_SEARCHED = 1_000_000;

/** The document that some nodes of a tree came from, if it has this text. */
export function documentIn(language: Compiled, tree: unknown, text: string): Document | undefined {
  const queue = [tree];
  const others = new Set<Document>();
  for (const node of queue) {
    const document = Link.of(node)?.document;
    if (document) {
      if (!others.has(document) && document.language === language && document.source.text === text) return document;
      others.add(document);
    } else if (isObject(node) && queue.length < MOST_SEARCHED) {
      for (const value of Object.values(node)) if (isObject(value)) queue.push(value);
    }
  }
  return undefined;
}

/** The number of tokens in an entry's child, or of the entry's own token. */
export const sizeOf = (child: Concrete | undefined): number => (child?.span ? child.span.to - child.span.from : 1);

function holesIn(pattern: Pattern): unknown[] {
  if (pattern.kind === "node") return pattern.fields.flatMap(([, field]) => holesIn(field));
  if (pattern.kind === "list") return pattern.items.flatMap(holesIn);
  return pattern.kind === "hole" ? [pattern.hole] : [];
}

/** An inner node of a pattern covers its holes. With none, it covers the whole rule. */
function rangeOf(language: Compiled, span: Span, inner: Pattern): Range {
  const holes = holesIn(inner);
  let range: Range | undefined;
  let at = span.from;
  for (const { part, child } of entriesOf(language, span.node)) {
    if (holes.includes(part)) range = { from: range?.from ?? at, to: at + sizeOf(child) };
    at += sizeOf(child);
  }
  return range ?? span;
}

/** The text that a node was parsed from. */
export const textOf = (node: unknown): string | undefined => Link.of(node)?.document.source.text;

export function locate(node: unknown): Location | undefined {
  const found = Link.of(node);
  if (!found) return undefined;
  const { document, span, inner } = found;
  const { text, starts, ends } = document.source;
  const { from, to } = inner ? rangeOf(document.language, span, inner) : span;
  const offset = starts[from] as number;
  document.lines ??= lineStarts(text);
  return { ...positionAt(document.lines, offset), end: from < to ? (ends[to - 1] as number) : offset };
}
