/** Answers from outside the tree, such as those of `locate`. An update asks again those whose source has changed. */
import { type OutsideRead, outsideReads } from "../../grammar/outside-reads.js";
import { now } from "../graph/tracking.js";
import { Entry, type Ledger } from "../graph/trees.js";

function listener(read: OutsideRead): void {
  const { cell, log } = now;
  if (!cell || !log) return;
  const { ledger } = cell.cursor.$tree;
  const group = ledger.outside.get(read.source) ?? { version: read.source.version, reads: new Map() };
  ledger.outside.set(read.source, group);
  log.push(new Entry(ledger, group.reads, read));
}

export function listenOutside(): void {
  outsideReads.listener = listener;
}

export function askAgain({ outside }: Ledger): void {
  for (const [source, group] of outside) {
    if (group.reads.size === 0) outside.delete(source);
    if (group.version === source.version) continue;
    group.version = source.version;
    for (const [read, entry] of group.reads) {
      if (!read.hasChanged()) continue;
      entry.lapse({ what: "an answer of locate or $find", cursor: undefined });
      entry.remove();
    }
  }
}
