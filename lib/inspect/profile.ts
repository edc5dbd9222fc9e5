/** Counting an evaluation's work, per attribute. */
import type { Writable } from "type-fest";
import { callback, checkValue } from "../grammar/options.js";
import { type Listener, listen, type Traceable } from "./trace.js";

/** Node and browsers both have it. */
declare const performance: { now(): number };

/** The work that one attribute took. */
export interface AttributeProfile {
  readonly attribute: string;
  /** How often one of its equations ran to its end. */
  readonly runs: number;
  /** How often a read found its value in the cache. */
  readonly hits: number;
  /** The milliseconds in its own equations, without those of the attributes that they read. */
  readonly time: number;
}

/** What {@link profile} measured. */
export interface Profile<T = unknown> {
  /** What the body returned. */
  readonly result: T;
  /** The attributes that were read, the slowest first. */
  readonly attributes: readonly AttributeProfile[];
  /** A table. */
  toString(): string;
}

function table(attributes: readonly AttributeProfile[]): string {
  const rows = [
    ["attribute", "runs", "hits", "ms"],
    ...attributes.map(({ attribute, runs, hits, time }) => [attribute, `${runs}`, `${hits}`, time.toFixed(2)]),
  ];
  const widths = [0, 1, 2, 3].map((column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string => cell[column === 0 ? "padEnd" : "padStart"](widths[column] ?? 0);
  return rows.map((row) => row.map(pad).join("  ")).join("\n");
}

/**
 * Runs `body`, and counts the equations run, the cache hits and the time of each of the grammar's attributes.
 *
 * @example
 * console.log(`${profile(ag, () => ag.decorate(tree).errors)}`);
 */
export function profile<T>(subject: Traceable, body: () => T): Profile<T> {
  checkValue("the body of profile", body, callback);
  const rows = new Map<string, Writable<AttributeProfile>>();
  const running: Writable<AttributeProfile>[] = [];
  let since = 0;
  const listener: Listener = (type, { attribute: { name } }) => {
    const row = rows.get(name) ?? { attribute: name, runs: 0, hits: 0, time: 0 };
    rows.set(name, row);
    if (type === "hit") {
      row.hits++;
      return;
    }
    const [now, top] = [performance.now(), running.at(-1)];
    if (top) top.time += now - since;
    since = now;
    if (type === "start") running.push(row);
    else running.pop();
    if (type === "end") row.runs++;
  };
  const result = listen(subject, listener, body);
  const attributes = [...rows.values()].sort((a, b) => b.time - a.time);
  return { result, attributes, toString: () => table(attributes) };
}
