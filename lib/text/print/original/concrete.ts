/** The concrete syntax tree: one node for each use of a rule. Literals and layout are not in it, but in its text. */
import type { Form } from "../../define/forms.js";
import type { Production } from "../../define/lalr/productions.js";
import { END } from "../../define/lexicon.js";
import type { HolePart } from "../../define/template.js";
import type { Compiled } from "../../parse/compiled.js";
import type { runParser } from "../../parse/parse.js";

/**
 * A text and its tokens, which are numbered from 0. The last is the end of the text. One that has no text, being of
 * layout or made up, stands at the end of the token before it; so each gap comes before a token that has.
 */
export interface Source {
  readonly text: string;
  readonly terminals: number[];
  readonly starts: number[];
  readonly ends: number[];
  /** Whether a node begins with the token. */
  readonly opens: boolean[];
  /** The tokens that begin a hole which its rule indents on a line of its own. */
  readonly indented: Set<number>;
}

/** The tokens numbered from `from` up to, and without, `to`. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** How a node was parsed. An edited copy of the node has the same span. */
export interface Span extends Range {
  /** The node as it was parsed. */
  readonly node: Concrete;
  readonly production: Production;
  /** The parser's state before the node. */
  readonly state: number;
  parent: Span | undefined;
}

/** `kind` is the title of a rule, and there is a field for each hole. A node that `put` makes has no span. */
export interface Concrete {
  readonly kind: string;
  readonly span?: Span;
  /** The numbers of options that are to be written if they can be, though they were not parsed with this node. */
  readonly options?: readonly number[];
  readonly [field: string]: unknown;
}

export type Parsed = Concrete & { readonly span: Span };

const fieldNames: string[] = [];

/** The field for a hole. Labels would do, but for one that is `kind` or `span`. */
export function fieldOf({ index }: Pick<HolePart, "index">): string {
  fieldNames[index] ??= `hole${index}`;
  return fieldNames[index];
}

/** Whether a rule only passes on the value of its one hole. */
export const isWrapper = (form: Form): boolean => form.pattern.kind === "hole";

/** A wrapper with no tokens of its own. */
export const isUnit = (form: Form): boolean => isWrapper(form) && form.parts.length === 1;

/** The child of a wrapper. */
export const innerOf = <Node extends Concrete>(wrapper: Node): Node => wrapper[fieldOf({ index: 0 })] as Node;

/** A hint that begins an indented line. */
const INDENTS = /[\n\v][ \t]+$/;

export interface ConcreteText {
  readonly source: Source;
  readonly root: Parsed;
  /** Whether the text has syntax errors, and the tree is the one that recovery gives. */
  readonly isBroken: boolean;
}

export const emptySource = (text: string): Source => ({
  text,
  terminals: [],
  starts: [],
  ends: [],
  opens: [],
  indented: new Set(),
});

export function addToken(source: Source, terminal: number, start: number, end: number): void {
  const last = start === end && terminal !== END ? (source.ends.at(-1) ?? 0) : undefined;
  source.terminals.push(terminal);
  source.starts.push(last ?? start);
  source.ends.push(last ?? end);
  source.opens.push(false);
}

export function parseConcrete(language: Compiled, text: string, run: typeof runParser): ConcreteText {
  const source = emptySource(text);
  const shift = (terminal: number, start: number, end: number): void => addToken(source, terminal, start, end);

  function reduce(production: Production, holes: unknown[], from: number, state: number): Concrete {
    const node: { kind: string; span?: Span; [field: string]: unknown } = { kind: production.form.title };
    const span: Span = { from, to: source.starts.length, node, production, state, parent: undefined };
    node.span = span;
    for (const hole of production.form.holes) node[fieldOf(hole)] = holes[hole.index];
    for (const { hole, token } of production.fills) {
      const value = holes[hole] as Parsed | Parsed[];
      const { symbol, before } = production.form.holes[hole] as HolePart;
      if (token || language.lexicon.kinds.has(symbol)) continue;
      const first = before.length > 1 && INDENTS.test(before) && (Array.isArray(value) ? value[0] : value);
      if (first) source.indented.add(first.span.from);
      if (!Array.isArray(value)) value.span.parent = span;
      else for (const item of value) item.span.parent = span;
    }
    if (from < span.to) source.opens[from] = true;
    return node;
  }

  const root = run(language, text, { shift, reduce }) as Parsed;
  shift(END, text.length, text.length);
  return { source, root, isBroken: false };
}
