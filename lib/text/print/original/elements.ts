/** The original text as elements: each token and child of a parsed node, with the gap before it and its comments. */

import type { Compiled } from "../../parse/compiled.js";
import { innerOf, isUnit, type Parsed, type Range, type Source, type Span } from "../../parse/concrete.js";
import { sizeOf } from "../../parse/documents.js";
import { type Entry, entriesOf, isItem, isSeparator, rootEntry } from "../../parse/entries.js";
import { breaksLine, type Gap, gapAt, NONE, type Remark } from "./gaps.js";

export interface Comments {
  readonly lead: readonly Remark[];
  readonly trail: readonly Remark[];
  /** The trail of a list item that comes after the item's separator. */
  readonly late: readonly Remark[];
}

export const NO_COMMENTS: Comments = { lead: NONE, trail: NONE, late: NONE };

export interface Element extends Range {
  readonly entry: Entry;
  /** Its place among the elements of its node. */
  readonly index: number;
  /** The child in it, without wrappers that have no tokens. */
  readonly span: Span | undefined;
  /** The gap before the first element belongs to an outer node. */
  readonly gap: Gap | undefined;
  readonly comments: Comments;
  /** The separator before an item of a list. */
  readonly separator?: Element | undefined;
}

function withoutUnits({ span }: Parsed): Span {
  return isUnit(span.production.form) ? withoutUnits(innerOf(span.node as Parsed)) : span;
}

/** Whether a node is nothing but a list of nodes. The comments around it are then about its first and last items. */
export function isBareList({ production, node, from, to }: Span): boolean {
  const { form, fills } = production;
  if (form.parts.length !== 1 || from === to) return false;
  const value = innerOf(node) as unknown;
  const child = (Array.isArray(value) ? value[0] : value) as Parsed | undefined;
  if (fills.length === 0 || fills[0]?.token || child?.span?.parent?.node !== node) return false;
  return Array.isArray(value) || isBareList(child.span);
}

export class Original {
  readonly header: Gap;
  readonly footer: Gap;
  /** The element of the whole tree. */
  readonly top: Element;
  private readonly elements = new Map<Span, readonly Element[]>();

  constructor(
    private readonly language: Compiled,
    readonly source: Source,
    root: Parsed,
  ) {
    const last = source.starts.length - 1;
    this.header = gapAt(language.lexer, source, 0);
    this.footer = last > 0 ? gapAt(language.lexer, source, last) : { ...NO_COMMENTS, notes: NONE, space: "" };
    const comments = { lead: this.header.lead, trail: this.footer.trail, late: NONE };
    const entry = rootEntry(language, root);
    this.top = { entry, index: 0, from: 0, to: last, span: withoutUnits(root), gap: undefined, comments };
  }

  /** The elements of a node. A child with no tokens has none. */
  elementsIn(span: Span): readonly Element[] {
    const elements = this.elements.get(span) ?? this.readElements(span);
    this.elements.set(span, elements);
    return elements;
  }

  /** The element that a node stood in. */
  elementOf(span: Span): Element | undefined {
    let { parent } = span;
    while (parent && isUnit(parent.production.form)) parent = parent.parent;
    const elements = parent ? this.elementsIn(parent) : [this.top];
    let low = 0;
    for (let high = elements.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if ((elements[middle] as Element).from < span.from) low = middle + 1;
      else high = middle;
    }
    return elements[low]?.span === span ? elements[low] : undefined;
  }

  /**
   * A comment at the end of a line is most nearly about what begins on that line. For an element of several lines, this
   * gives the elements along its right edge, down to the first that does; none if that is only a token, such as `}`.
   */
  lastLineOf(element: Element): readonly Element[] {
    const last = element.comments.late.at(-1) ?? element.comments.trail.at(-1);
    if (!last || !(last.isLine || breaksLine(last.after))) return NONE;
    const { text, starts, ends } = this.source;
    let lineStart = ends[element.to - 1] as number;
    while (lineStart > 0 && !breaksLine(text.charAt(lineStart - 1))) lineStart--;
    const edge: Element[] = [];
    for (let at: Element | undefined = element; at?.span; edge.push(at as Element)) {
      if ((starts[at.from] as number) >= lineStart) return edge;
      at = this.elementsIn(at.span).at(-1);
    }
    return NONE;
  }

  private readElements(span: Span): Element[] {
    const entries = entriesOf(this.language, span.node).filter(({ child }) => sizeOf(child) > 0);
    const froms = [span.from];
    for (const { child } of entries) froms.push((froms.at(-1) as number) + sizeOf(child));
    const gaps = entries.map((_, i) =>
      i > 0 ? gapAt(this.language.lexer, this.source, froms[i] as number) : undefined,
    );
    const around = (isBareList(span) && this.elementOf(span)?.comments) || NO_COMMENTS;

    const elements: Element[] = [];
    for (const [index, entry] of entries.entries()) {
      const previous = elements.at(-1);
      const next = entries[index + 1];
      const lead = gaps[index]?.lead ?? around.lead;
      const trailAt = (at: number): readonly Remark[] => gaps[at + 1]?.trail ?? around.trail;
      const own = isSeparator(entry) ? NONE : trailAt(index);
      const afterNext = next ? (isSeparator(next) ? trailAt(index + 1) : NONE) : around.late;
      // If the last item has a line to itself, a separator that it gains goes before its comments.
      const isLastLine = entry.list?.list?.separator && next && !next.list && breaksLine(gaps[index]?.space ?? "");
      const [trail, late] = isLastLine ? [NONE, own.map((remark) => ({ ...remark, after: "\n" }))] : [own, afterNext];
      elements.push({
        entry,
        index,
        from: froms[index] as number,
        to: froms[index + 1] as number,
        span: entry.child && withoutUnits(entry.child as Parsed),
        gap: gaps[index],
        comments: lead.length + trail.length + late.length > 0 ? { lead, trail, late } : NO_COMMENTS,
        separator: isItem(entry) && previous && isSeparator(previous.entry) ? previous : undefined,
      });
    }
    return elements;
  }
}
