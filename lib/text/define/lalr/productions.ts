/**
 * Expands forms into plain context-free productions. Options, empty lists and tokens that are sets of literals
 * become separate productions of their rule, so they bring no conflicts of their own, and each has its precedence.
 */
import { refuse } from "../../../grammar/errors.js";
import type { Form, Forms } from "../forms.js";
import type { Lexicon, Terminal, TokenKind } from "../lexicon.js";
import type { Rank } from "../precedence.js";
import type { HolePart, Part, Repetition } from "../template.js";

/** A rule may expand to this many productions. Each option doubles them. */
const MOST_PRODUCTIONS = 4096;

export interface Production {
  /** Its place among all the productions. */
  readonly index: number;
  /** Symbols are numbers: first the terminals, then the nonterminals. */
  readonly left: number;
  readonly right: readonly number[];
  /** The rule that it comes from. For a list, the first rule that has such a list. */
  readonly form: Form;
  /** A whole rule, the first items of a list, or a list and one more item. */
  readonly role: "rule" | "begin" | "append";
  /** The part that each symbol stands for. The list that is appended to has none. */
  readonly parts: readonly (Part | undefined)[];
  readonly fills: readonly Fill[];
  readonly rank: Rank | undefined;
}

/** The symbol at the index `at` of a production fills a hole, or is an item of a list. */
interface Fill {
  readonly at: number;
  readonly hole: number;
  /** How to convert the symbol, if it is a token. */
  readonly token: TokenKind | undefined;
}

export interface Productions {
  readonly terminalCount: number;
  /** The name of each symbol. */
  readonly names: readonly string[];
  readonly start: number;
  readonly productions: readonly Production[];
  /** The symbol of each nonterminal. */
  readonly nonterminals: ReadonlyMap<string, number>;
  /** The symbol of each hole that is a list. */
  readonly lists: ReadonlyMap<Part, number>;
  /** The rank of each terminal. */
  readonly ranks: readonly (Rank | undefined)[];
  /** Whether conflicts are left to the text. */
  readonly isUnlimited: boolean;
  /** If they are: each soft keyword, to the terminal of the names that it may also be. */
  readonly twins: ReadonlyMap<number, number>;
  /** The terminal that may be left out. The symbol after the last terminal then stands for it where it is. */
  readonly terminator: number | undefined;
}

/** One way to write some parts. */
type Sequence = readonly (readonly [symbol: number, part: Part | undefined])[];

/** Each way to pick one sequence from each list, joined. */
function product(choices: readonly (readonly Sequence[])[], { title }: Form): Sequence[] {
  const count = choices.reduce((total, { length }) => total * length, 1);
  refuse("invalid language", count > MOST_PRODUCTIONS ? [`too many options, in the rule ${title}`] : []);
  return choices.reduce<Sequence[]>((all, next) => all.flatMap((head) => next.map((tail) => [...head, ...tail])), [[]]);
}

function twinsIn({ soft, terminals }: Lexicon): Map<number, number> {
  const twins = [...soft].map((keyword) => {
    const { name } = terminals[keyword] as Terminal;
    const spells = ({ pattern }: Terminal): boolean =>
      pattern !== undefined && new RegExp(pattern).exec(name)?.[0] === name;
    return [keyword, terminals.findIndex(spells)] as const;
  });
  return new Map(twins.filter(([, name]) => name >= 0));
}

export function expand({ model, lexicon, precedence, forms, isUnlimited }: Forms): Productions {
  const names = lexicon.terminals.map(({ name }) => name);
  const ranks = names.map((name) => precedence.get(name));
  for (const { name, terminals } of lexicon.kinds.values()) {
    for (const terminal of terminals) ranks[terminal] ??= precedence.get(name);
  }
  const { terminator } = lexicon;
  if (terminator !== undefined) names.push("an omitted terminator");
  const productions: Production[] = [];
  const nonterminals = new Map<string, number>();
  const lists = new Map<Part, number>();

  function nonterminal(name: string): number {
    if (!nonterminals.has(name)) nonterminals.set(name, names.push(name) - 1);
    return nonterminals.get(name) as number;
  }

  function add(left: number, form: Form, role: Production["role"], choices: (readonly Sequence[])[]): void {
    for (const sequence of product(choices, form)) {
      const right = sequence.map(([symbol]) => symbol);
      const given = form.precedence === undefined ? undefined : precedence.get(form.precedence);
      const rank = given ?? right.map((symbol) => ranks[symbol]).findLast(Boolean);
      const parts = sequence.map(([, part]) => part);
      const fills = sequence.flatMap(([symbol, part], at) => {
        if (part?.kind !== "hole") return [];
        return [{ at, hole: part.index, token: symbol < ranks.length ? lexicon.kinds.get(part.symbol) : undefined }];
      });
      productions.push({ index: productions.length, left, right, form, role, parts, fills, rank });
    }
  }

  /** The ways to write a literal, or one item of a hole. */
  function single(part: Part): Sequence[] {
    if (part.kind === "literal") return [[[lexicon.literal(part.text), part]]];
    const symbols = lexicon.kinds.get(part.symbol)?.terminals ?? [nonterminal(part.symbol)];
    return symbols.map((symbol) => [[symbol, part]]);
  }

  /** Lists of one shape share a symbol, so that the parser need not choose between them. */
  function list(hole: HolePart, { least, separator }: Repetition, form: Form): Sequence[] {
    const name = `<${hole.symbol}${least > 1 ? "++" : "+"}${separator?.text ?? ""}>`;
    const isNew = !nonterminals.has(name);
    const symbol = nonterminal(name);
    lists.set(hole, symbol);
    if (isNew) {
      const more = [separator ? single(separator) : [[]], single(hole)];
      add(symbol, form, "begin", least > 1 ? [single(hole), ...more] : [single(hole)]);
      add(symbol, form, "append", [[[[symbol, undefined]]], ...more]);
    }
    return least === 0 ? [[], [[symbol, hole]]] : [[[symbol, hole]]];
  }

  const start = nonterminal(model.start.name);
  for (const form of forms) {
    const ways = (part: Part): Sequence[] =>
      part.kind === "hole" && part.list ? list(part, part.list, form) : single(part);
    const choices = form.parts.flatMap((part, index) => {
      if (part.group === undefined) return [ways(part)];
      if (form.parts[index - 1]?.group === part.group) return [];
      const present = product(form.parts.filter(({ group }) => group === part.group).map(ways), form);
      return [[[], ...present.filter(({ length }) => length > 0)]];
    });
    add(nonterminal(form.nonterminal), form, "rule", choices);
  }
  const twins = isUnlimited ? twinsIn(lexicon) : new Map();
  return {
    terminalCount: ranks.length,
    names,
    start,
    productions,
    nonterminals,
    lists,
    ranks,
    isUnlimited,
    twins,
    terminator,
  };
}
