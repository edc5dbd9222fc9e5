/** Where line ends and indentation are tokens, makes each gap say just the tokens of layout that belong in it. */
import type { Layout } from "../../define/lexicon.js";
import { breaksLine, lastLineOf } from "../original/gaps.js";
import { indentationOf, reindent, type Style } from "../original/style.js";
import type { GapText, WrittenComment } from "./gap-text.js";

const spacesOf = ({ comments, space }: GapText): string[] => [...comments.map(({ before }) => before), space];

/** Gives the token after a gap another indentation, and the comments that line up with it just above. */
function indented(gap: GapText, indentation: string): GapText {
  const spaces = spacesOf(gap);
  const old = lastLineOf(spaces.findLast(breaksLine) ?? "");
  for (let at = spaces.length - 1; at >= 0; at--) {
    const space = spaces[at] as string;
    if (breaksLine(space) && lastLineOf(space) !== old) break;
    spaces[at] = reindent(space, indentation);
  }
  const comments = gap.comments.map((comment, at) => ({ ...comment, before: spaces[at] as string }));
  return { comments, space: spaces.at(-1) as string };
}

export class Blocks {
  /** The indentation of each open block. */
  private readonly levels = [""];
  private brackets = 0;
  /** Comments that would have ended a line too early. They wait for its end. */
  private waiting: WrittenComment[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly style: Style,
  ) {}

  endsLine(hidden: readonly number[]): boolean {
    return hidden.includes(this.layout.newline);
  }

  /** Is told of each token. */
  pass(terminal: number): void {
    const { opening, closing } = this.layout;
    this.brackets = Math.max(0, this.brackets + Number(opening.has(terminal)) - Number(closing.has(terminal)));
  }

  /** Is told of each line that a token begins. */
  beginLine(indentation: string): void {
    const { levels } = this;
    if (this.brackets > 0) return;
    while ((levels.at(-1) as string).length > indentation.length) levels.pop();
    if (levels.at(-1) !== indentation) levels.push(indentation);
  }

  /** The gap before a token. `flat` is its space if it may not break the line. */
  fit(gap: GapText, hidden: readonly number[], flat: string): GapText {
    const lastBreak = spacesOf(gap).findLast(breaksLine);
    if (this.endsLine(hidden) && lastBreak !== undefined) {
      const found = indentationOf(lastLineOf(lastBreak));
      const wanted = this.indentationAfter(hidden, found);
      return this.withWaiting(found === wanted ? gap : indented(gap, wanted));
    }
    if (this.brackets > 0 && lastBreak !== undefined) return this.withWaiting(gap);
    if (lastBreak === undefined && this.waiting.length === 0) return gap;
    const first = this.waiting.length > 0 ? 0 : gap.comments.findIndex(({ isLine }) => isLine);
    const inline = gap.comments.map((comment) => (breaksLine(comment.before) ? { ...comment, before: " " } : comment));
    if (first >= 0) for (const comment of inline.splice(first)) this.waiting.push({ ...comment, before: " " });
    return { comments: inline, space: breaksLine(gap.space) ? flat : gap.space };
  }

  /** The gap with the comments that have waited for it. */
  withWaiting(gap: GapText): GapText {
    if (this.waiting.length === 0) return gap;
    const comments = [...this.waiting, ...gap.comments];
    this.waiting = [];
    return { comments, space: gap.space };
  }

  /** A new block keeps the indentation that it has, if that is deep enough. */
  private indentationAfter(hidden: readonly number[], found: string): string {
    const { indent, dedent } = this.layout;
    if (indent < 0) return found;
    const depth = this.levels.length - hidden.filter((terminal) => terminal === dedent).length;
    const outer = this.levels[depth - 1] ?? "";
    if (!hidden.includes(indent)) return outer;
    return found.length > outer.length && found.startsWith(outer) ? found : outer + this.style.step;
  }
}
