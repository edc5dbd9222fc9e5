/**
 * The dependency graph. A source is whatever an equation can read, and it knows its readers. A change marks them, and
 * nothing runs until one is read again. One invariant holds it together: all readers of a stale source are stale.
 */
import type { Demand } from "../../evaluator/cursors/errors.js";
import { type Change, UNSET } from "../../evaluator/machine/instance.js";

/** Something that it depends on has changed, perhaps far away and to no effect. */
export const SUSPECT = 1;
/** Something that it read has changed, so its equation has to run. */
export const DIRTY = 2;
export const STALE = SUSPECT | DIRTY;
/** It has had no value yet. */
export const NEW = 4;
/** Its value may hold nodes of the tree. */
export const HOLDS_NODES = 8;
/** It is out of the graph for good. */
export const FREED = 16;
/** It was read from outside since the last sweep. */
export const ASKED = 32;
/** It stands for a fixed point, and lasts as long as that has members. */
export const COMPONENT = 64;
/** Its arguments may have been written to since, so only its reader can run it again. */
export const TRANSIENT = 128;
/** Set only during `relink`. */
const SEEN = 256;
/** The flags end here. Above them a cell has one bit for each aspect of its own cursor that it read. */
export const FLAG_BITS = 9;
export const FLAGS = (1 << FLAG_BITS) - 1;

export interface Source {
  /** The flags. */
  state: number;
  /** Most sources have one reader. Many become a set when the first of them leaves. */
  readers: Reader | Reader[] | Set<Reader> | undefined;
  /** Called when its last reader has left. */
  unread(): void;
}

export interface Reader extends Source {
  value: unknown;
  /** What its last run read, in order and without repeats. An array is never changed. */
  sources: Source | readonly Source[] | undefined;
  /** What made it dirty. */
  cause: Change | Demand | undefined;
}

/** An array of more readers than this is not searched. */
const SEARCHED = 32;

function link(source: Source, reader: Reader): void {
  const { readers } = source;
  if (readers === undefined) source.readers = reader;
  else if (!Array.isArray(readers)) source.readers = readers instanceof Set ? readers.add(reader) : [readers, reader];
  // The first push makes room for sixteen more.
  else if (readers.length === 2) source.readers = [readers[0], readers[1], reader] as Reader[];
  else if (readers.length === 3) source.readers = [readers[0], readers[1], readers[2], reader] as Reader[];
  else readers.push(reader);
}

function unlink(source: Source, reader: Reader): void {
  if (Array.isArray(source.readers) && source.readers.length > SEARCHED) source.readers = new Set(source.readers);
  const { readers } = source;
  if (Array.isArray(readers)) {
    readers[readers.indexOf(reader)] = readers.at(-1) as Reader;
    readers.pop();
    if (readers.length > 0) return;
  } else if (readers instanceof Set && readers.delete(reader) && readers.size > 0) return;
  source.readers = undefined;
  source.unread();
}

export function readersOf({ readers }: Source): Iterable<Reader> {
  if (readers === undefined) return [];
  return Array.isArray(readers) || readers instanceof Set ? readers : [readers];
}

export function sourcesOf({ sources }: Reader): readonly Source[] {
  if (sources === undefined) return [];
  return Array.isArray(sources) ? sources : [sources as Source];
}

/** Makes `read[from]` up to `read[to]` the sources of a reader, and blanks those entries. */
export function relink(reader: Reader, read: (Source | undefined)[], from: number, to: number): void {
  let end = from;
  for (let at = from; at < to; at++) {
    const source = read[at] as Source;
    read[at] = undefined;
    if (source.state & SEEN) continue;
    source.state |= SEEN;
    read[end++] = source;
  }
  if (reader.sources !== undefined) {
    for (const source of sourcesOf(reader)) {
      if (source.state & SEEN) source.state &= ~SEEN;
      else unlink(source, reader);
    }
  }
  reader.sources = end - from > 1 ? (read.slice(from, end) as Source[]) : end > from ? read[from] : undefined;
  for (let at = from; at < end; at++) {
    const source = read[at] as Source;
    read[at] = undefined;
    if (source.state & SEEN) link(source, reader);
    source.state &= ~SEEN;
    reader.state |= source.state & HOLDS_NODES;
  }
}

const marked: Reader[] = [];

function suspect(reader: Reader): void {
  if (reader.state & STALE) return;
  reader.state |= SUSPECT;
  reader.value = UNSET;
  if (reader.readers !== undefined) marked.push(reader);
}

/** Makes a reader dirty, and all that depends on it suspect. */
export function invalidate(reader: Reader, cause: Reader["cause"]): void {
  suspect(reader);
  reader.state |= DIRTY;
  reader.cause ??= cause;
  for (let next = marked.pop(); next !== undefined; next = marked.pop()) {
    const readers = next.readers as Reader | Reader[] | Set<Reader>;
    if (Array.isArray(readers) || readers instanceof Set) for (const one of readers) suspect(one);
    else suspect(readers);
  }
}

export function invalidateReaders(source: Source, cause: Reader["cause"]): void {
  for (const reader of readersOf(source)) invalidate(reader, cause);
}

/** Takes a reader out of the graph. Those who still read it will run again. */
export function free(reader: Reader, cause: Reader["cause"]): void {
  invalidateReaders(reader, cause);
  reader.state |= DIRTY | FREED;
  reader.value = UNSET;
  const sources = sourcesOf(reader);
  reader.sources = undefined;
  for (const source of sources) unlink(source, reader);
}
