/** Chooses among the readings that a race has left, by what the rules prefer; and words the error where nothing does. */
import type { Production } from "../../define/lalr/productions.js";
import type { Compiled } from "../compiled.js";
import type { Lexeme } from "../lexing/lexeme.js";
import type { Fault } from "../lexing/unreadable.js";
import type { Lines } from "../lines.js";
import type { Link, Stack, Way } from "../stack.js";

/** What the parser does for one token: it reduces by these productions, and then shifts it. */
export interface Turn {
  readonly reductions: readonly Production[];
  readonly lexeme: Lexeme;
}

/** Two readings of one phrase, neither of which is preferred. */
export type Tie = readonly [Way, Way];

/** The best way to read a phrase, the sum of the preferences in it, and another way that is as good. */
interface Choice {
  readonly way: Way;
  readonly total: number;
  readonly rival: Way | undefined;
}

const preferenceOf = ({ production: { role, form } }: Way): number => (role === "rule" ? form.prefer : 0);

/** The rule of the phrase itself counts first, and then all those inside it. */
function best(ways: readonly Way[], choices: ReadonlyMap<Link, Choice>): Choice {
  let choice: Choice | undefined;
  for (const way of ways) {
    const total = way.children.reduce((sum, child) => sum + (choices.get(child)?.total ?? 0), preferenceOf(way));
    const lead = choice ? preferenceOf(way) - preferenceOf(choice.way) || total - choice.total : 1;
    if (lead > 0) choice = { way, total, rival: undefined };
    else if (choice && lead === 0) choice = { ...choice, rival: choice.rival ?? way };
  }
  return choice as Choice;
}

/** Makes the choice for a phrase, and so for all those in any reading of it. */
function choose(ways: readonly Way[], choices: Map<Link, Choice>): Choice {
  const isOpen = (link: Link): boolean => link.ways !== undefined && !choices.has(link);
  const pending = ways.flatMap(({ children }) => children.filter(isOpen));
  for (let link = pending.at(-1); link; link = pending.at(-1)) {
    const { length } = pending;
    const inner = isOpen(link) ? (link.ways as Way[]) : [];
    for (const { children } of inner) for (const child of children) if (isOpen(child)) pending.push(child);
    if (pending.length > length) continue;
    if (inner.length > 0) choices.set(link, best(inner, choices));
    pending.pop();
  }
  return best(ways, choices);
}

/** The turns of the best of some paths, and its first tie. Several paths are a whole text each, and its end. */
export function judge(paths: readonly (readonly Link[])[]): { turns: Turn[]; tie: Tie | undefined } {
  const choices = new Map<Link, Choice>();
  const [path = []] = paths;
  const wholes = paths.flatMap(([whole]) => whole?.ways ?? []);
  const start = paths.length > 1 && path[0] ? [{ ...path[0], ways: wholes }, ...path.slice(1)] : path;
  const pending: (Link | Production)[] = start.toReversed();
  const turns: Turn[] = [];
  let reductions: Production[] = [];
  let tie: Tie | undefined;
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!("below" in next)) reductions.push(next);
    else if (next.lexeme) {
      turns.push({ reductions, lexeme: next.lexeme });
      reductions = [];
    } else if (next.ways) {
      const choice = next.ways.length > 1 ? (choices.get(next) ?? choose(next.ways, choices)) : undefined;
      const { production, children } = choice?.way ?? (next.ways[0] as Way);
      if (choice?.rival) tie ??= [choice.way, choice.rival];
      pending.push(production);
      for (let at = children.length - 1; at >= 0; at--) pending.push(children[at] as Link);
    }
  }
  return { turns, tie };
}

/** Where a race began: the stack, the next token's offset, and that of an entry or its gap by the number above it. */
export interface Outset {
  readonly stack: Stack;
  readonly next: number;
  readonly startOf: (above: number) => number;
}

/** The first or the last token of a phrase, of those that were raced. */
function edgeOf(links: readonly Link[], isLast: boolean): Lexeme | undefined {
  const ordered = (all: readonly Link[]): Link[] => (isLast ? [...all] : all.toReversed());
  for (let pending = ordered(links), link = pending.pop(); link; link = pending.pop()) {
    if (link.lexeme) return link.lexeme;
    pending.push(...ordered(link.ways?.[0]?.children ?? []));
  }
  return undefined;
}

/** Passes the rules that only wrap a phrase, and those in which two readings agree. */
function narrowed(tie: Tie): Tie {
  const unwrapped = (way: Way): Way => {
    const inner =
      way.children.length === 1 && way.production.form.pattern.kind === "hole" && way.children[0]?.ways?.[0];
    return inner ? unwrapped(inner) : way;
  };
  const [a, b] = tie;
  const differing = a.children.flatMap((child, at) => (child.ways && child !== b.children[at] ? [at] : []));
  const [x, y] = [a, b].map(({ children }) => children[differing[0] ?? -1]?.ways?.[0]);
  if (a.production === b.production && differing.length === 1 && x && y) return narrowed([x, y]);
  return unwrapped(a).production === unwrapped(b).production ? tie : [unwrapped(a), unwrapped(b)];
}

const quoted = (text: string): string => `'${text.replace(/\s+/g, " ").replace(/(?<=^.{40}).+/su, "…")}'`;

export function tieFault({ lexer }: Compiled, lines: Lines, outset: Outset, tie: Tie): Fault {
  const ways = narrowed(tie);
  const end = edgeOf(ways[0].children, true)?.end ?? outset.next;
  function startOf(links: readonly Link[]): number {
    for (let { stack } = outset, above = 0; stack.below; stack = stack.below, above++) {
      if (stack.below === links[0]?.below) return outset.startOf(above);
    }
    return edgeOf(links, false)?.start ?? end;
  }

  const textOf = (from: number, to: number): string => {
    const text = lines.slice(from, Math.max(from, to));
    return text.slice(lexer.skip(text, 0));
  };
  const describe = ({ production: { role, form, fills }, children }: Way): string => {
    const parts = children.map((_, at) =>
      textOf(startOf(children.slice(at)), startOf(children.slice(at + 1))).trimEnd(),
    );
    const held = role === "rule" ? fills.map(({ at }) => parts[at] as string) : parts;
    const holes = held.length > 0 ? ` with ${held.map(quoted).join(" and ")}` : "";
    return `${role === "rule" ? form.title : "a list"}${holes}`;
  };
  const text = textOf(startOf(ways[0].children), end);
  const found = text.trimEnd();
  const reason = `${quoted(found)} is ambiguous: it can be read as ${ways.map(describe).join(", or as ")}`;
  return { offset: end - text.length, reason, found, expected: [] };
}
