/** What the tool writes: diagnostics with their lines, and its progress. */
import type { Diagnostic, Note } from "../project/answers.js";
import type { Lines } from "../text/parse/lines.js";
import { errorIn } from "../text/parse/parse-error.js";

/** Standard output or standard error. */
export interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  /** A terminal has it, and heeds `NO_COLOR` and `TERM`. */
  hasColors?(): boolean;
}

/** The codes that select a colour or a weight. */
const STYLES = { place: 1, error: 31, warning: 33, information: 36, hint: 36, note: 36 };

/** A run shows its progress once it has taken this many milliseconds, and then this often. */
const PATIENCE = 500;
const REDRAW = 100;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** A file's control characters must not steer the terminal. */
const harmless = (text: string): string => text.replace(/[^\P{Cc}\t\n]/gu, "\uFFFD");

export class Terminal {
  private nextDrawing = performance.now() + PATIENCE;
  private isDrawn = false;

  constructor(
    private readonly stdout: Output,
    private readonly stderr: Output,
  ) {}

  say(line: string): void {
    this.clear();
    this.stdout.write(`${line}\n`);
  }

  complain(line: string): void {
    this.clear();
    this.stderr.write(`${line}\n`);
  }

  /** Shows a diagnostic, with a caret under each place whose text is known. */
  show(diagnostic: Diagnostic, linesOf: (file: string) => Lines | undefined): void {
    const shown = (note: Note, kind: keyof typeof STYLES, rule?: string): string => {
      const { file, offset, line, column, message } = note;
      const head = `${this.styled("place", `${harmless(file)}:${line}:${column}:`)} ${this.styled(kind, `${kind}:`)}`;
      const lines = rule === "File" || (rule === "Failure" && note.end === 0) ? undefined : linesOf(file);
      const excerpt = lines ? `\n${harmless(errorIn(lines, offset, "", "", []).excerpt)}` : "";
      const indented = excerpt.replaceAll("\n", "\n  ").replace(/\^$/, this.styled(kind, "^"));
      return `${head} ${harmless(message)}${rule === undefined ? "" : ` (${rule})`}${indented}`;
    };
    const { severity, rule, related = [] } = diagnostic;
    this.say([shown(diagnostic, severity, rule), ...related.map((note) => shown(note, "note"))].join("\n"));
  }

  /** Says how far a long run has come, on a terminal alone. The next line of output takes it away. */
  progress(doing: string, done: number, all: number): void {
    if (!this.stderr.isTTY || performance.now() < this.nextDrawing) return;
    this.stderr.write(`\r${doing} ${done} of ${counted(all, "file")}\x1b[K`);
    [this.nextDrawing, this.isDrawn] = [performance.now() + REDRAW, true];
  }

  private clear(): void {
    if (this.isDrawn) this.stderr.write("\r\x1b[K");
    [this.nextDrawing, this.isDrawn] = [performance.now() + (this.isDrawn ? REDRAW : PATIENCE), false];
  }

  private styled(style: keyof typeof STYLES, text: string): string {
    return this.stdout.hasColors?.() ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }
}
