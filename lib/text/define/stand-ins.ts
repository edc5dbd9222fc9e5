/**
 * Calls a rule's function with stand-ins for its holes. The tree that comes back serves for every text, so the
 * function may only place them. A stand-in refuses whatever it can notice. It cannot notice `??`, `?:` or `===`,
 * so the function is also tried on other values, and its source is searched for comparisons.
 */
import { IDENTIFIER, textOf, word } from "../../attributes/function-text.js";
import { formatValue } from "../../grammar/errors.js";
import { isObject } from "../../grammar/model.js";
import type { Lexicon } from "./lexicon.js";
import * as say from "./messages.js";
import type { HolePart } from "./template.js";

export type Meaning = (holes: Readonly<Record<string, unknown>>) => unknown;

/** What a stand-in is for: the value of a hole or, after `...`, the items of a list. */
export interface StandIn {
  readonly hole: HolePart;
  readonly spread: boolean;
}

/** A tree with stand-ins in it. */
export interface Sketch {
  readonly tree: unknown;
  readonly standIns: ReadonlyMap<unknown, StandIn>;
}

/** The traps of a stand-in that refuses every use. */
function refusing(label: string): Required<Pick<ProxyHandler<object>, "get">> & ProxyHandler<object> {
  function refuse(_target: object, key?: PropertyKey): never {
    if (key === Symbol.toPrimitive) throw new Error(say.computes(`computes with '${label}'`));
    throw new Error(say.computes(typeof key === "string" ? `reads '${label}.${key}'` : `looks into '${label}'`));
  }
  const get = (target: object, key: PropertyKey) => key !== Symbol.isConcatSpreadable && refuse(target, key);
  return { get, has: refuse, ownKeys: refuse };
}

/** A stand-in for a list, which can be joined with `...` and `concat`. `items` then stands for all that is in it. */
function joinable(hole: HolePart, items: object): object {
  const traps = refusing(hole.label);
  // `concat` asks whether to spread its argument, and then reads the length and each item.
  let expected: PropertyKey[] = [];
  return new Proxy<object[]>([items], {
    ownKeys: traps.ownKeys,
    has: (list, key) => key === expected[0] || traps.get(list, key, list),
    get(list, key) {
      if (key === Symbol.iterator) return () => list.values();
      if (key === "concat") return (...more: object[]) => list.concat(...more);
      if (key === Symbol.isConcatSpreadable) expected = ["length", "0"];
      else if (key !== expected.shift()) traps.get(list, key, list);
      return Reflect.get(list, key);
    },
  });
}

/** The result of a function for stand-ins. Throws what a stand-in or the function throws. */
export function sketch(meaning: Meaning, holes: readonly HolePart[]): Sketch {
  const standIns = new Map<unknown, StandIn>();
  const values = holes.map((hole) => {
    const opaque = new Proxy({}, refusing(hole.list ? `${hole.label}[0]` : hole.label));
    const whole = hole.list ? joinable(hole, opaque) : opaque;
    standIns.set(whole, { hole, spread: false });
    if (hole.list) standIns.set(opaque, { hole, spread: true });
    return [hole.label, whole];
  });
  return { tree: meaning(Object.fromEntries(values)), standIns };
}

/** Other values for some holes, and what a function does if its tree then changes. */
interface Trial {
  readonly values: ReadonlyMap<HolePart, unknown>;
  readonly deed: string;
}

const REPEAT: Trial = { values: new Map(), deed: "gives another tree at each call" };

/** Texts that many patterns match, with values that a condition would tell from a stand-in. */
const SAMPLE_TEXTS = ["0", "0.0", "1", "a", "A", '""', "''", "true", "false", "null"];

/** The lengths that lists are tried at. The longest has each item twice. */
const SAMPLE_LENGTHS = [0, 2, 100];

/** Some values that a token can have: all of them, if it is a set of literals. */
function samplesOf({ kinds, terminals }: Lexicon, symbol: string): unknown[] {
  const token = kinds.get(symbol);
  const texts = (token?.terminals ?? []).flatMap((number) => {
    const { name = "", pattern } = terminals[number] ?? {};
    return pattern ? SAMPLE_TEXTS.filter((text) => new RegExp(pattern).exec(text)?.[0] === text) : [name];
  });
  return texts.flatMap((text) => {
    try {
      return [token?.read(text)];
    } catch {
      return []; // The token refuses this text.
    }
  });
}

function trialsOf(lexicon: Lexicon, holes: readonly HolePart[]): Trial[] {
  const optional = holes.filter((hole) => hole.group !== undefined);
  const leaveOut = (absent: readonly HolePart[]): Trial => ({
    values: new Map(absent.map((hole) => [hole, hole.list ? [] : undefined])),
    deed: `asks whether ${absent.map(({ label }) => `'${label}'`).join(" or ")} is there, as ?? and conditions do`,
  });
  const vary = (hole: HolePart): Trial[] => {
    const trial = (value: unknown, deed: string): Trial => ({ values: new Map([[hole, value]]), deed });
    const { label, list, symbol } = hole;
    if (!list) {
      const samples = samplesOf(lexicon, symbol);
      return samples.map((value) => trial(value, `gives another tree if '${label}' is ${formatValue(value)}`));
    }
    return SAMPLE_LENGTHS.filter((length) => length >= list.least).map((length) => {
      const items = Array.from({ length }, (_, index) => Symbol.for(`item ${index % 50}`));
      return trial(items, `counts, picks or changes the items of '${label}'`);
    });
  };
  return [
    REPEAT,
    ...optional.map(({ group }) => leaveOut(optional.filter((hole) => hole.group === group))),
    leaveOut(optional),
    ...holes.flatMap(vary),
  ];
}

/**
 * Whether the function gives the tree of the sketch, with the trial's values in the places of their stand-ins. With
 * `freshTerminals`, a terminal that the function supplies need only have the same type.
 */
function passes(meaning: Meaning, { tree, standIns }: Sketch, { values }: Trial, freshTerminals = false): boolean {
  const tried = new Set([...values.values()].flat());

  function valueFor(value: unknown): unknown {
    const hole = standIns.get(value)?.hole;
    return hole && values.has(hole) ? values.get(hole) : value;
  }

  /** The pairs that are being compared. A terminal of the user's own type may contain itself. */
  const met = new Map<unknown, unknown>();
  function same(sketched: unknown, found: unknown): boolean {
    const wanted = valueFor(sketched);
    if (Object.is(wanted ?? null, found ?? null)) return true;
    if (typeof wanted === "function") return String(wanted) === String(found);
    if (standIns.has(wanted) || standIns.has(found)) return false;
    if (!isObject(wanted) || !isObject(found)) {
      return freshTerminals && !isObject(wanted) && typeof wanted === typeof found && !tried.has(wanted);
    }
    if (met.get(wanted) === found) return true;
    met.set(wanted, found);
    if (!Array.isArray(wanted)) return Object.keys({ ...wanted, ...found }).every((k) => same(wanted[k], found[k]));
    const items = wanted.flatMap((item) => {
      const value = valueFor(item);
      return standIns.get(item)?.spread && value !== item ? value : [item];
    });
    return items.length === found.length && items.every((item, index) => same(item, found[index]));
  }

  const given = [...standIns].filter(([, { spread }]) => !spread);
  const copy = (value: unknown): unknown => (Array.isArray(value) && !standIns.has(value) ? [...value] : value);
  try {
    return same(
      tree,
      meaning(Object.fromEntries(given.map(([value, { hole }]) => [hole.label, copy(valueFor(value))]))),
    );
  } catch {
    return false;
  }
}

const STRINGS = /(["'`])(?!undefined\1)(?:\\.|(?!\1).)*\1/gs;
const NOTHING = "(?:undefined|null|void 0|.undefined.)";

/** Whether the source compares a hole with something other than `undefined`, or looks it up. */
function compares(meaning: Meaning, { label }: HolePart): boolean {
  const { parameters, body } = textOf(meaning as () => unknown);
  const [holes = ""] = parameters;
  const code = body.replace("=>", "").replace(STRINGS, '""');
  // An inner function may give the name another meaning.
  if (/=>|\bfunction\b/.test(code)) return false;
  const bound = new RegExp(String.raw`[{,]\s*${word(label)}(?:\s*:\s*(${IDENTIFIER}))?`, "u").exec(holes);
  if (holes.startsWith("{") && !bound) return false;
  const name = String.raw`(?<!\.)${word(bound ? (bound[1] ?? label) : `${holes}.${label}`)}`;
  const uses = [
    String.raw`${name}\s*[!=]=(?!=?\s*${NOTHING})`,
    String.raw`(?<!${NOTHING}\s*[!=]?)[!=]==?\s*${name}`,
    String.raw`(?:\bswitch|\.(?:has|get|includes|indexOf))\s*\(\s*${name}\s*\)`,
  ];
  return new RegExp(uses.join("|"), "u").test(code);
}

/** What a function does besides placing its holes, as a sentence; nothing if its sketch serves for every text. */
export function misuse(
  lexicon: Lexicon,
  meaning: Meaning,
  holes: readonly HolePart[],
  first: Sketch,
): string | undefined {
  // A function may make a symbol, count or read the clock. Then a plain repeat differs too, and the first value serves.
  const fails = (trial: Trial): boolean =>
    !passes(meaning, first, trial) && (passes(meaning, first, REPEAT) || !passes(meaning, first, trial, true));
  const failed = trialsOf(lexicon, holes).find(fails);
  if (failed) return say.computes(failed.deed);
  const compared = holes.find((hole) => compares(meaning, hole));
  return compared && say.computes(`compares '${compared.label}', as a condition does`);
}
