/** Patterns in their checked form, and the two things to do with one: match it, and fill it in. */

import { sameItems, sameTerminal } from "../../grammar/equality.js";
import { type Field, isObject, type RawNode } from "../../grammar/model.js";

export interface NodeTerm {
  readonly is: "node";
  readonly tag: string;
  readonly production: string;
  /** Every field of the production, in order. */
  readonly fields: readonly (readonly [Field, Term])[];
}

export interface ListTerm {
  readonly is: "list";
  readonly items: readonly Term[];
  /** Which of the items stand for any number of them. Only a view pattern that joins lists has several. */
  readonly rests: readonly number[];
}

export type Term =
  | NodeTerm
  | ListTerm
  /** One occurrence of a variable. Occurrences are numbered from 0 on each side of a rule. */
  | { readonly is: "hole"; readonly hole: number }
  /** `null` and `undefined` both stand for an absent value. */
  | { readonly is: "literal"; readonly value: unknown }
  | { readonly is: "dropped"; readonly initial: unknown };

/** Says how many items each part of a pattern that joins lists takes, or nothing if they cannot be shared out. */
export type Splitter = (term: ListTerm, list: readonly unknown[]) => readonly number[] | undefined;

/** What each item of a list pattern stands for in a list, if its length fits. */
function partsOf(term: ListTerm, list: readonly unknown[], split?: Splitter): readonly unknown[] | undefined {
  const { items, rests } = term;
  const spare = list.length - (items.length - rests.length);
  if (spare < 0 || rests.length === 0) return spare === 0 ? list : undefined;
  const lengths = rests.length > 1 ? split?.(term, list) : items.map((_, index) => (index === rests[0] ? spare : 1));
  let end = 0;
  return lengths?.map((length, index) => {
    end += length;
    return rests.includes(index) ? list.slice(end - length, end) : list[end - 1];
  });
}

const itself = (value: RawNode): RawNode => value;

/** Matches a value, and leaves what each hole stands for in `holes`. `open` gives the tag and fields of a child. */
export function matches(term: Term, value: unknown, holes: unknown[], open = itself, split?: Splitter): boolean {
  switch (term.is) {
    case "hole":
      holes[term.hole] = value;
      return true;
    case "dropped":
      return true;
    case "literal":
      return term.value == null ? value == null : Object.is(value, term.value);
    case "list": {
      const parts = Array.isArray(value) ? partsOf(term, value, split) : undefined;
      return parts !== undefined && term.items.every((item, at) => matches(item, parts[at], holes, open, split));
    }
    case "node": {
      const node = isObject(value) ? open(value) : undefined;
      if (node?.[term.tag] !== term.production) return false;
      return term.fields.every(([field, inner]) => matches(inner, node[field.name], holes, open, split));
    }
  }
}

/** Makes a new value from a pattern. */
export function create(term: Term, holes: readonly unknown[]): unknown {
  switch (term.is) {
    case "hole":
      return holes[term.hole];
    case "dropped":
      return term.initial;
    case "literal":
      return term.value;
    case "list":
      return term.items.flatMap((item, index) =>
        term.rests.includes(index) ? create(item, holes) : [create(item, holes)],
      );
    case "node": {
      const node: Record<string, unknown> = { [term.tag]: term.production };
      for (const [field, inner] of term.fields) {
        const value = create(inner, holes);
        if (value !== undefined) node[field.name] = value;
      }
      return node;
    }
  }
}

/** `old` if it has the same items as `list`. */
export function sharing(list: unknown, old: unknown): unknown {
  return Array.isArray(list) && Array.isArray(old) && sameItems(list, old) ? old : list;
}

/** Fills the holes of `old`, which matches the pattern, anew. Whatever does not change stays the same object. */
export function update(term: Term, holes: readonly unknown[], old: unknown): unknown {
  switch (term.is) {
    case "hole":
      return sharing(holes[term.hole], old);
    case "dropped":
    case "literal":
      return old;
    case "list": {
      const parts = partsOf(term, old as unknown[]);
      const items = term.items.flatMap((item, index) => {
        const value = update(item, holes, parts?.[index]);
        return term.rests.includes(index) ? value : [value];
      });
      return sharing(items, old);
    }
    case "node": {
      let copy: Record<string, unknown> | undefined;
      for (const [field, inner] of term.fields) {
        const before = (old as RawNode)[field.name];
        // A terminal that is an array may hold more than its items.
        const after =
          field.kind === "terminal" && inner.is === "hole" ? holes[inner.hole] : update(inner, holes, before);
        if (field.kind === "child" ? before === after : sameTerminal(before, after)) continue;
        copy ??= { ...(old as RawNode) };
        if (after === undefined) delete copy[field.name];
        else copy[field.name] = after;
      }
      return copy ?? old;
    }
  }
}

/** The node patterns in a pattern, itself included. */
export function nodeTerms(term: Term): NodeTerm[] {
  if (term.is === "list") return term.items.flatMap(nodeTerms);
  return term.is === "node" ? [term, ...term.fields.flatMap(([, inner]) => nodeTerms(inner))] : [];
}
