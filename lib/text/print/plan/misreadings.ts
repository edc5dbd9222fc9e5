/**
 * With unlimited lookahead the table cannot say which reading of a text will win. So a text that does not read back is
 * compared with the boxes that it was written from, to find the nodes that need brackets.
 */
import type { Form } from "../../define/forms.js";
import type { Compiled } from "../../parse/compiled.js";
import { open } from "../../parse/documents/document.js";
import { runRecovering } from "../../parse/documents/replay.js";
import type { Concrete, Range } from "../original/concrete.js";
import { firstIndex } from "../original/elements.js";
import { formOf } from "../original/entries.js";
import type { Box } from "./boxes.js";
import { bracketChain, isBracket } from "./brackets.js";

/** A node that was to be written, with its tokens. */
export interface Wanted extends Range {
  readonly box: Box;
  readonly form: Form;
  readonly children: readonly Wanted[];
}

/** The nodes of an outline, children first. */
export function nodesIn(language: Compiled, top: Box): Wanted[] {
  const all: Wanted[] = [];
  const frames = [{ box: top, from: 0, next: 0, children: [] as Wanted[] }];
  for (let count = 0, frame = frames.at(-1); frame; frame = frames.at(-1)) {
    const { box, from, children } = frame;
    const inner = box.boxes?.[frame.next++];
    if (inner?.node) frames.push({ box: inner, from: count, next: 0, children: [] });
    else if (inner) count++;
    else {
      if (!box.boxes && box.span) count += box.span.to - box.span.from;
      const wanted = { box, form: formOf(language, box.node as Concrete), from, to: count, children };
      frames.pop();
      frames.at(-1)?.children.push(wanted);
      all.push(wanted);
    }
  }
  return all;
}

const keyOf = (form: Form, from: number, to: number): string => `${form.index} ${from} ${to}`;

/** Whether a node is not in the text as it is read, or lies where the text is ambiguous or does not parse. */
function misreadIn(language: Compiled, text: string): (node: Wanted) => boolean {
  const found = new Set<string>();
  const ends: number[] = [];
  runRecovering(language, text, {
    shift: (_terminal, _start, end) => ends.push(end),
    reduce: ({ form }, _holes, from) => found.add(keyOf(form, from, ends.length)),
  });
  const faulty = new Uint8Array(ends.length + 1);
  for (const { offset, end } of open(language, text).errors) {
    faulty.fill(
      1,
      firstIndex(ends, (each) => each > offset),
      firstIndex(ends, (each) => each > end),
    );
  }
  return ({ form, from, to }) => !found.has(keyOf(form, from, to)) || (faulty[from] === 1 && faulty[to - 1] === 1);
}

/** For each stretch that is misread, one node to put in brackets: the innermost with nodes in it, or else any. */
export function suspects(language: Compiled, nodes: readonly Wanted[], text: string): Concrete[] {
  const isMisread = misreadIn(language, text);
  const hasBrackets = new Map(language.forms.map((form) => [form, bracketChain(language.forms, form.nonterminal)]));
  const rankOf = ({ from, to, children }: Wanted): number => (children.length > 0 ? 2 : Number(to - from > 1));
  /** For each misread node whose parent has not been seen, the best candidate in it. */
  const best = new Map<Wanted, Wanted | undefined>();
  const chosen: (Wanted | undefined)[] = [];
  for (const node of nodes) {
    const inner = node.children.map((child) => best.get(child));
    for (const child of node.children) best.delete(child);
    if (!isMisread(node)) {
      for (const each of inner) chosen.push(each);
      continue;
    }
    const { box, form } = node;
    const isOpen = hasBrackets.get(form) && !box.enclosed && !isBracket(form);
    best.set(node, [...inner, isOpen ? node : undefined].reduce(better));
  }

  function better(a: Wanted | undefined, b: Wanted | undefined): Wanted | undefined {
    return a && !(b && rankOf(b) > rankOf(a)) ? a : b;
  }

  return [...chosen, ...best.values()].flatMap((node) => node?.box.entry.child ?? []);
}
