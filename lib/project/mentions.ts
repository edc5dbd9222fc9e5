/** The names that nodes hold, and what each refers to. */
import type { Place } from "./answers.js";
import { type Cursor, descendants, follow, type Program } from "./program.js";
import type { NameSlot } from "./service.js";
import type { SourceFile } from "./source-file.js";

/** One name of one node. */
export interface Mention {
  readonly name: string;
  /** The use or the declaration. */
  readonly cursor: Cursor;
  readonly slot: NameSlot;
  /** The node that has the name in a field: the same, or one below it. */
  readonly holder: Cursor;
  /** Which item it is, if that field is a list. */
  readonly index?: number;
}

export const slotsOf = (program: Program, cursor: Cursor): readonly NameSlot[] =>
  program.service.slots.get(program.productionOf(cursor)) ?? [];

/** The names of a node, its main one first. */
export function mentionsOf(program: Program, cursor: Cursor): Mention[] {
  const mentions: Mention[] = [];
  for (const slot of slotsOf(program, cursor)) {
    const holder = follow(cursor, slot.steps);
    const name = holder?.$node[slot.field];
    if (holder && typeof name === "string") mentions.push({ name, cursor, slot, holder });
    else if (holder && Array.isArray(name) && !slot.isMain) {
      for (const [index, item] of name.entries())
        if (typeof item === "string") mentions.push({ name: item, cursor, slot, holder, index });
    }
  }
  return mentions;
}

/** The names in a node's own fields. One that it holds for a node above it is that node's. */
export function mentionsIn(program: Program, holder: Cursor): Mention[] {
  let found: Mention[] = [];
  let owner: Cursor | undefined = holder;
  for (let steps = 0; owner && steps <= program.service.mostSteps; steps++, owner = owner.$parent) {
    const own = mentionsOf(program, owner).filter((mention) => mention.holder === holder);
    found = [...found.filter(({ slot }) => !own.some((it) => it.slot.field === slot.field)), ...own];
  }
  return found;
}

/** All the names at a cursor and below it. */
export function* mentionsUnder(program: Program, top: Cursor): Generator<Mention> {
  for (const cursor of descendants(top)) yield* mentionsIn(program, cursor);
}

/** The name by which a node is declared: its main one, or another if that is absent, as an import's alias may be. */
export const nameOf = (program: Program, cursor: Cursor): Mention | undefined =>
  mentionsOf(program, cursor).find(({ index }) => index === undefined);

export const isOwnName = (program: Program, { cursor, slot, index }: Mention): boolean =>
  index === undefined && nameOf(program, cursor)?.slot === slot;

export const isUse = ({ slot }: Mention): boolean => slot.declaration !== undefined;

export const isMadeUp = ({ service }: Program, { holder, slot }: Mention): boolean =>
  service.language.isMadeUp(holder.$node, slot.field);

/** Where a name is written, unless a repair made it up. */
export function placeOfName(program: Program, mention: Mention | undefined): Place | undefined {
  if (!mention || isMadeUp(program, mention)) return undefined;
  const { holder, slot, index } = mention;
  return index === undefined ? program.placeOf(holder, slot.field) : program.placesOfItems(holder, slot.field)[index];
}

/** What a use refers to, which may be several declarations. Any other main name declares its node. */
export function declarationsOf({ cursor, slot, holder, index }: Mention): readonly Cursor[] {
  if (slot.declaration === undefined) return slot.isMain ? [cursor] : [];
  const found = cursor[slot.declaration] as Cursor | readonly (Cursor | undefined)[] | undefined;
  if (!found) return [];
  if (index === undefined) return [found].flat().filter((each) => each !== undefined);
  if (!Array.isArray(found) || found.length !== (holder.$node[slot.field] as unknown[]).length) {
    throw new TypeError(`'${slot.declaration}' must list a declaration or undefined for each name in '${slot.field}'`);
  }
  return found[index] ? [found[index]] : [];
}

/** The name that is at an offset or ends there, or else whose node starts there with a mark such as `$`. */
export function mentionAt(program: Program, file: SourceFile, offset: number): Mention | undefined {
  for (const at of [offset, Math.max(offset - 1, 0), Math.min(offset + 1, file.lines.length)]) {
    const found = mentionsIn(program, program.nodeAt(file, at).cursor).find((mention) => {
      const place = placeOfName(program, mention);
      if (!place || offset > place.end) return false;
      return (
        offset >= place.offset || (offset === place.offset - 1 && offset === program.placeOf(mention.cursor)?.offset)
      );
    });
    if (found) return found;
  }
  return undefined;
}
