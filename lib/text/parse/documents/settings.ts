/** What recovery asks about the entries of the parser's stack, apart from their states. */
import { type Bracket, sameBrackets } from "../recovery/brackets.js";
import type { Setting } from "../recovery/recover.js";
import type { Toolkit } from "../recovery/toolkit.js";
import type { OpenList } from "./lists.js";
import { FAULTY, LINES, MADE_UP, OUTDENTED, Phrase, type Piece, STARTS_LINE, Token, TRIED } from "./phrases.js";

/** Recovery takes back no more entries than this. */
const MOST_ON_LINE = 8;

/** Whether a phrase with these flags, which was read in one setting, would be read alike in another. */
export function fitsSetting(flags: number, old: Setting, now: Setting): boolean {
  if (flags & TRIED) return old.onLine === now.onLine && sameBrackets(old.open, now.open);
  return !(flags & OUTDENTED) || old.open?.indentation === now.open?.indentation;
}

export class Settings {
  /** By the number of entries. They are made when asked for, and are right up to `known`. */
  private readonly all: Setting[] = [{ open: undefined, onLine: 0 }];
  private known = 0;

  constructor(
    private readonly toolkit: Toolkit,
    private readonly pieces: readonly (Piece | OpenList)[],
  ) {}

  /** The setting after the first `count` entries. */
  at(count: number): Setting {
    const { all, pieces } = this;
    for (; this.known < count; this.known++)
      all[this.known + 1] = this.after(all[this.known] as Setting, pieces[this.known]);
    return all[count] as Setting;
  }

  popTo(count: number): void {
    if (this.known > count) this.known = count;
  }

  private after({ open, onLine }: Setting, piece: Piece | OpenList | undefined): Setting {
    const nesting = piece instanceof Token ? this.toolkit.nestingOf(piece.terminal) : 0;
    if (nesting < 0) return { open: open?.outer, onLine: 0 };
    if (nesting > 0) {
      const { flags, lineState } = piece as Token;
      const inner: Bracket = { indentation: flags & MADE_UP ? -1 : lineState.indentation, outer: open };
      return { open: inner, onLine: 0 };
    }
    const isPlain = piece instanceof Token || (piece instanceof Phrase && piece.production.role === "rule");
    if (!isPlain || piece.flags & (FAULTY | MADE_UP | LINES)) return { open, onLine: 0 };
    if (piece.flags & STARTS_LINE) return { open, onLine: 1 };
    return { open, onLine: onLine > 0 && onLine < MOST_ON_LINE ? onLine + 1 : 0 };
  }
}
