/** Settles where a rule may break where its template does not say: in brackets, lists and operators, and at a pinch. */
import type { Form } from "../../define/forms.js";
import type { Production } from "../../define/lalr/productions.js";
import type { HolePart, LiteralPart } from "../../define/template.js";
import type { Compiled } from "../../parse/compiled.js";
import { isWrapper } from "../original/concrete.js";
import { hasOwnHint, type Joint, jointOf, type Kind, type Slot, slotsOf } from "./slots.js";

/**
 * What the indentation of a group starts from: the `line` on which it begins; its `node`'s indentation; one level more
 * than its line, if it is `hanging`; the same unless it begins that line, if it is `loose`; or its own `column`.
 */
export type Base = "line" | "node" | "hanging" | "loose" | "column";

/** The slots from `first` to `last`, whose soft gaps break all or none. */
export interface Scope {
  readonly first: number;
  readonly last: number;
  readonly base: Base;
  /** Whether the gap before the first slot is part of it. */
  readonly takesGap?: boolean;
}

/** How the nodes of one production are laid out. */
export interface Style {
  readonly slots: readonly Slot[];
  /** The outer before the inner. */
  readonly scopes: readonly Scope[];
  /** Whether it is an operator between two operands. */
  readonly isInfix: boolean;
  /** The fewest line ends between such a node and the next item. */
  readonly linesAfter: number;
  /** The base of the node's own group. */
  readonly base: Base;
  /** Whether it is a pair of brackets that stays on the lines of its neighbours, as in `} else {`. */
  readonly isBlock: boolean;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

const isWord = (slot: Slot | undefined): boolean => /^\p{ID_Start}/u.test(slot?.text ?? "");
const isComma = (text: string | undefined): boolean => text === "," || text === ";";
const isPlain = (joint: Joint | undefined): joint is Joint => joint?.kind === "plain";
const isBreak = (joint: Joint | undefined): boolean => joint?.kind === "soft" || joint?.kind === "hard";
const separatorOf = ({ part }: Slot): string | undefined => (part as HolePart).list?.separator?.text;
const isBareList = ({ parts }: Form): boolean => parts.every((part) => part.kind === "hole" && part.list);

/** Gives a gap a kind, unless it has one. */
function offer(joint: Joint | undefined, kind: Kind, level: number): void {
  if (isPlain(joint)) Object.assign(joint, { kind, level });
}

class Styler implements Style {
  readonly slots: readonly Slot[];
  readonly scopes: Scope[];
  isInfix = false;
  isBlock = false;
  base: Base = "line";
  private readonly form: Form;
  readonly linesAfter: number;
  /** A rule with a hint of the formatter's own has said which of its spaces break. */
  private readonly takesSpares: boolean;

  constructor(
    private readonly language: Compiled,
    production: Production,
    isRoot: boolean,
  ) {
    this.form = production.form;
    this.takesSpares = !hasOwnHint(this.form.parts);
    this.linesAfter = jointOf(this.form.parts.at(-1)?.after ?? "").lines;
    this.slots = slotsOf(language.lexicon, production);
    this.scopes = [{ first: 0, last: this.slots.length - 1, base: "line" }];
    for (const [at, slot] of this.slots.entries()) {
      const hinted = this.slots.slice(at + 1).find(({ before }) => isBreak(before));
      slot.isHead = !isBreak(slot.before) && (hinted?.before.level ?? 0) > 0;
    }
    for (const [open, close] of this.pairs()) this.brackets(open, close);
    if (isRoot) this.topLevel();
    for (const at of this.slots.keys()) this.betweenKeywords(at);
    for (const at of this.slots.keys()) this.list(at);
    this.operator();
    for (const at of this.slots.keys()) this.atAPinch(at);
  }

  private addScope(scope: Scope): number {
    return this.scopes.push(scope) - 1;
  }

  /** The pairs of brackets, outer ones first. A bracket may be part of a longer mark, as in `[|`. */
  private pairs(): (readonly [number, number])[] {
    const pairs: [number, number][] = [];
    const open: { readonly at: number; readonly closer: string }[] = [];
    for (const [at, { text }] of this.slots.entries()) {
      const depth = open.findLastIndex(({ closer }) => (closer === ">" ? text === closer : text.includes(closer)));
      const closer = CLOSERS[/[([{]|^<$/.exec(text)?.[0] ?? ""];
      if (depth >= 0) pairs.push([open.splice(depth)[0]?.at as number, at]);
      else if (closer) open.push({ at, closer });
    }
    return pairs.sort(([a], [b]) => a - b);
  }

  /** What is in braces, and arguments of any kind, go on lines of their own. Brackets that only group do not. */
  private brackets(open: number, close: number): void {
    const { slots } = this;
    const [opener, closer] = [slots[open] as Slot, slots[close] as Slot];
    const inner = slots.slice(open + 1, close);
    const first = (slots[open + 1] as Slot).before;
    const isBrace = opener.text.includes("{");
    const scope = this.addScope({ first: open, last: close, base: opener.before.flat === "" ? "line" : "node" });
    for (const { before } of [...inner, closer]) if (before.kind !== "hard") before.scope = scope;
    [closer.opener, closer.before.role] = [open, "closer"];
    if (open === 0 && close === slots.length - 1) this.isBlock = isBrace || first.kind === "hard";

    const areArguments = inner.every(({ text }, at) => (text ? isComma(text) : inner[at - 1]?.text !== ""));
    const onlyGroup = open === 0 && isWrapper(this.form) && !this.language.lexicon.layout;
    if (!isBrace && (!areArguments || onlyGroup)) {
      if (onlyGroup && this.takesSpares)
        for (const [level, joint] of [closer.before, first].entries()) offer(joint, "spare", level);
      return;
    }
    if (isBrace || isPlain(first)) offer(closer.before, "soft", 0);
    offer(first, "soft", 1);
    for (const [at, { before, list, text }] of inner.entries()) {
      const previous = inner[at - 1];
      if (!previous || isComma(text) || !isPlain(before) || before.scope !== scope) continue;
      if (isComma(previous.text) || previous.list || (list && !previous.text)) offer(before, first.kind, first.level);
      if (first.kind === "hard" && isBreak(before)) before.scope = 0;
    }
  }

  /** Whether a slot is a list of statements or declarations: of nodes, with no separator but `;`. */
  private isSequence(slot: Slot | undefined): boolean {
    return slot?.list !== undefined && slot.holdsNodes && (separatorOf(slot) ?? ";") === ";";
  }

  /** The rules of the nonterminal in a slot. */
  private formsOf({ part }: Slot): Form[] {
    return this.language.forms.filter(({ nonterminal }) => part.kind === "hole" && nonterminal === part.symbol);
  }

  /** Whether a sequence is surely one of statements: they end in `;`, or stand between keywords with `;` between. */
  private areStatements(at: number): boolean {
    const slot = this.slots[at] as Slot;
    const endsInSemicolon = ({ parts }: Form): boolean => (parts.at(-1) as LiteralPart | undefined)?.text === ";";
    if (slot.before.hinted !== "plain") return false;
    return separatorOf(slot) ? isWord(this.after(at)) : this.formsOf(slot).some(endsInSemicolon);
  }

  /** At the top of a text, each statement has a line. */
  private topLevel(): void {
    const { slots } = this;
    let startsLine = true;
    for (const [at, slot] of slots.entries()) {
      if (at > 0 && slot.before.scope === 0 && startsLine && !isComma(slot.text)) offer(slot.before, "hard", 0);
      if (at === 0 && this.isSequence(slot)) slot.before.kind = "hard";
      startsLine = slot.text === ";" || (this.isSequence(slot) && slot.before.kind === "hard");
    }
  }

  /** The slot after one, and after the optional last separator of a list. */
  private after(at: number): Slot | undefined {
    const { slots } = this;
    return slots[separatorOf(slots[at] as Slot) === slots[at + 1]?.text ? at + 2 : at + 1];
  }

  /** Keywords around a list are brackets, as in `begin … end`. */
  private betweenKeywords(at: number): void {
    const { slots } = this;
    const { before, list, holdsNodes } = slots[at] as Slot;
    const next = this.after(at);
    const forms = this.formsOf(slots[at] as Slot);
    const isList = list ? list.item.kind !== "hard" && isPlain(list.separator) : holdsNodes && forms.every(isBareList);
    const isOpened = slots[at - 1]?.text || next === slots.at(-1);
    if (at === 0 || !isList || !isOpened || !isWord(next) || !isPlain(before) || before.scope !== 0) return;
    offer(before, "soft", 1);
    offer(next?.before, "soft", 0);
  }

  /** The items of a list break with the gap before it, if that is soft. Otherwise they hang from the first. */
  private list(at: number): void {
    const slot = this.slots[at] as Slot;
    const { before, list, holdsNodes } = slot;
    if (!list) return;
    const { separator, item } = list;
    const mark = separatorOf(slot);
    const own = (base: Base, takesGap = false): number => this.addScope({ first: at, last: at, base, takesGap });
    const follows = at > 0 && before.kind === "soft";
    if (follows && before.scope === 0 && this.after(at)?.before.kind !== "soft") before.scope = own("node", true);
    if (isBreak(separator)) {
      if (separator.kind === "soft") separator.scope = follows ? before.scope : own("node");
      if (!/^\p{ID_Start}/u.test(mark ?? "")) item.role = "markedItem";
      separator.keepsBlank = true;
      offer(item, "fixed", 0);
      return;
    }
    Object.assign(item, { keepsBlank: true, role: "item" });
    if (item.flat === "" && !isComma(mark)) offer(item, "spare", 0);
    const isSequence = this.isSequence(slot);
    if (isSequence && (before.kind === "hard" || (follows && this.areStatements(at)))) offer(item, "hard", 0);
    offer(item, holdsNodes || follows ? "soft" : "fill", 0);
    if (follows) [item.scope, item.level] = [before.scope, item.level || before.level];
    else if (item.kind === "hard") item.scope = own("column");
    else if (item.level > 0) item.scope = own("line");
    else item.scope = own(at > 0 || isSequence || isBareList(this.form) ? "loose" : "hanging");
    Object.assign(separator, { kind: "fixed", scope: item.scope, level: item.level });
  }

  /** Whether a slot is an operand: one node of the rule's own sort. */
  private isOperand(slot: Slot | undefined): boolean {
    const { made } = this.language;
    return (
      slot?.holdsNodes === true &&
      !slot.list &&
      made.get((slot.part as HolePart).symbol) === made.get(this.form.nonterminal)
    );
  }

  /** A line ends after an operator, or before each mark of `a ? b : c`. It may end before the dot of `a.b`. */
  private operator(): void {
    const { slots } = this;
    const [, second, third] = slots;
    if (slots[0]?.holdsNodes && /^(?:\??\.|->|::)$/.test(second?.text ?? "") && third && second?.before.flat === "") {
      second.before.role = "member";
      return;
    }
    this.isInfix =
      second !== undefined && this.isOperand(slots[0]) && this.isOperand(slots.at(-1)) && this.scopes.length === 1;
    if (!this.isInfix || slots.some(({ before }) => before.hinted !== "plain")) return;
    const isMixfix = slots.slice(1, -1).some(({ holdsNodes }) => holdsNodes);
    const breaks = isMixfix ? slots.filter((_, at) => slots[at - 1]?.holdsNodes) : slots.slice(-1);
    for (const { before } of breaks) offer(before, "soft", 0);
    for (const { before } of slots) offer(before, "fixed", 0);
    if (second?.text !== ";") this.base = isMixfix ? "hanging" : "loose";
  }

  /** The remaining spaces break if they must. In a rule with no line breaks of its own, a keyword may begin a line. */
  private atAPinch(at: number): void {
    const { slots } = this;
    const slot = slots[at] as Slot;
    const { before, text, holdsNodes } = slot;
    const previous = slots[at - 1];
    const followsPhrase = slots.slice(0, at).some((each) => each.holdsNodes || each.list);
    const isKeyword = isWord(slot) && previous?.text === "" && followsPhrase;
    const isOuter = isKeyword || before.role === "closer" || text.includes("{");
    const level = isOuter ? 0 : slot.isHead && before.scope === 0 && this.takesSpares ? 2 : 1;
    if (isKeyword) before.role ??= "keyword";
    if (before.kind === "fill") before.level = 1;
    // An empty line stays before a part that begins a line, but for a last keyword, and for what a description is about.
    const isSection = !text || slot.part.group !== previous?.part.group;
    if (isBreak(before) && isSection && before.role !== "closer" && (previous?.text || previous?.holdsNodes)) {
      before.keepsBlank =
        before.kind === "hard" ? before.level === 0 || previous.holdsNodes : previous.list !== undefined;
    }
    if (this.takesSpares && (before.role === "member" || (before.flat !== "" && (!text || isWord(slot))))) {
      const isFree = slots.every((each) => each.before.hinted === "plain");
      const isValue = holdsNodes && /^[^<>!=]?=>?$/.test(previous?.text ?? "");
      const isBody =
        isWord(slots[0]) && this.isOperand(slot) && (previous?.text === ")" || previous?.before.role === "keyword");
      if (isBody && isFree && isPlain(before)) Object.assign(before, { kind: "fill", level: 1, role: "body" });
      offer(before, isKeyword && isFree && at < slots.length - 1 ? "fill" : isValue ? "fluid" : "spare", level);
    }
    offer(before, "fixed", level);
    if (before.hinted === "fixed") before.level = level;
  }
}

const styles = new WeakMap<Production, Style>();

/** `isRoot` says that the node is the whole text. */
export function styleOf(language: Compiled, production: Production, isRoot = false): Style {
  if (isRoot) return new Styler(language, production, true);
  const style = styles.get(production) ?? new Styler(language, production, false);
  styles.set(production, style);
  return style;
}
