/** A list while it is on the parser's stack. After an edit it is mostly long runs of the old one, and few new items. */
import { NO_STATE, OUTDENTED, Phrase, STACK_BOUND } from "./phrases.js";

/** The most phrases in one run. */
const MOST_CHILDREN = 16;

/** More new items than this are not passed as arguments. */
const MOST_SPLICED = 1000;

/** The items of an array from `from` up to `to`. */
interface Slice {
  readonly items: readonly unknown[];
  readonly from: number;
  to: number;
}

/** Tells a run what stood below it: below the list if it begins that, or else below the later items. */
type Bind = (run: Phrase, isFirst: boolean) => void;

/** Whether one part can be reused without the next, and that without it. */
const isSeam = (a: Phrase | undefined, b: Phrase | undefined): boolean =>
  a?.next !== undefined && b?.state !== NO_STATE;

export class OpenList {
  width = 0;
  /** Whether recovery has inserted a token below it, so that its items began on different stacks. */
  wasMoved = false;
  /** An index at which it is likely to differ from the list that it replaces. */
  firstChange = 0;
  private parts: Phrase[] = [];
  private readonly slices: Slice[] = [];
  private readonly fresh: unknown[] = [];

  constructor(readonly symbol: number) {}

  get flags(): number {
    return this.parts.reduce((all, { flags }) => all | flags, 0);
  }

  /** Adds a phrase of the old tree, whose items are in `items` from `index` on. */
  addOld(phrase: Phrase, items: readonly unknown[], index: number): void {
    // A whole list holds its array, which must not live on inside another.
    if (phrase.value) for (const child of phrase.children) this.parts.push(child as Phrase);
    else this.parts.push(phrase);
    this.width += phrase.width;
    this.addSlice(items, index, phrase.count);
  }

  /** Adds a phrase that has just been read, whose production's symbols have the values from `base` up. */
  addNew(phrase: Phrase, values: readonly unknown[], base: number): void {
    const { fills } = phrase.production;
    phrase.count = fills.length;
    this.parts.push(phrase);
    this.width += phrase.width;
    this.addSlice(this.fresh, this.fresh.length, fills.length);
    for (const { at } of fills) this.fresh.push(values[base + at]);
  }

  /** The phrase of the whole list. */
  close(bind: Bind): Phrase {
    for (let height = 0; this.parts.length > MOST_CHILDREN; height++) this.group(height, bind);
    const list = this.run(this.parts.slice(), bind);
    list.value = this.items();
    return list;
  }

  private addSlice(items: readonly unknown[], from: number, count: number): void {
    const last = this.slices.at(-1);
    if (last?.items === items && last.to === from) last.to += count;
    else this.slices.push({ items, from, to: from + count });
  }

  private items(): readonly unknown[] {
    const { slices, fresh } = this;
    const old = slices.find(({ items }) => items !== fresh)?.items;
    if (!old) return fresh.slice();
    const [first, last] = [slices[0] as Slice, slices.at(-1) as Slice];
    const kept = first.items === old && first.from === 0 ? (slices.shift() as Slice).to : 0;
    const resumes =
      slices.length > 0 && last.items === old && last.to === old.length ? (slices.pop() as Slice).from : old.length;
    const middle = slices.flatMap(({ items, from, to }) => items.slice(from, to));
    const same = middle.findIndex((item, index) => item !== old[kept + index]);
    if (same < 0 && kept + middle.length === resumes) return old;
    this.firstChange = kept + Math.max(0, same);
    if (middle.length <= MOST_SPLICED) return old.toSpliced(kept, resumes - kept, ...middle);
    return old.slice(0, kept).concat(middle, old.slice(resumes));
  }

  /** Gathers each row of parts that are no higher than `height` into runs of about even length. */
  private group(height: number, bind: Bind): void {
    const { parts } = this;
    const grouped: Phrase[] = [];
    for (let from = 0; from < parts.length; ) {
      let end = from;
      while (end < parts.length && (parts[end] as Phrase).height <= height) end++;
      if (end - from < 2) grouped.push(parts[from++] as Phrase);
      for (let runs = Math.ceil((end - from) / MOST_CHILDREN); runs > 0 && from < end; runs--) {
        let to = from + Math.ceil((end - from) / runs);
        // A run that began or ended in a repair would be taken apart at each edit.
        while (to < end && to - from < 2 * MOST_CHILDREN && !isSeam(parts[to - 1], parts[to])) to++;
        grouped.push(this.run(parts.slice(from, to), bind));
        from = to;
      }
    }
    this.parts = grouped;
  }

  private run(parts: readonly Phrase[], bind: Bind): Phrase {
    const { production, state, first } = parts[0] as Phrase;
    const isMixed =
      this.wasMoved && parts.some((part) => part.state === NO_STATE || part.flags & (STACK_BOUND | OUTDENTED));
    const run = new Phrase(production, parts, isMixed ? NO_STATE : state, first, parts.at(-1)?.next, undefined);
    bind(run, production.role === "begin");
    for (const { count, height } of parts) {
      run.count += count;
      run.height = Math.max(run.height, height + 1);
    }
    return run;
  }
}
