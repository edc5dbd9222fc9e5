/** A woven grammar: what `weave` returns. */

import * as say from "../attributes/messages.js";
import type { Weave } from "../attributes/weave.js";
import { mark } from "../grammar/copies.js";
import { formatValue, GrammarError, refuse } from "../grammar/errors.js";
import { isObject } from "../grammar/model.js";
import { boolean, type Check, checkOptions, mustBe, positive } from "../grammar/options.js";
import { buildRuntime, type Settings } from "./build-runtime.js";
import { checkDiscard } from "./cursors/discarded.js";
import { type Position, spawn } from "./cursors/position.js";
import { INPUTS, type Runtime, type Site } from "./cursors/runtime.js";
import { once } from "./machine/machine.js";

/** How a woven grammar evaluates. */
export interface Options {
  /** `false` runs an equation at every read. Higher-order trees and fixed points are still kept. */
  readonly cache?: boolean;
  /**
   * Fields, as `"Production.field"`, whose child is let go of when the walk of a local collection of the root has left
   * it. That saves memory and time where nothing reads the child afterwards; such a read throws.
   */
  readonly discard?: readonly string[];
  /** How many attribute instances, and arguments of theirs, may be waiting at once. The default is 5,000,000. */
  readonly maxDepth?: number;
  /** How often one circular instance may change, or `fixpoint` and `rewrite` repeat. The default is 10,000. */
  readonly maxIterations?: number;
}

export const defaults: Settings = { cache: true, discard: [], maxDepth: 5_000_000, maxIterations: 10_000 };

const isKeys = (keys: unknown): boolean => Array.isArray(keys) && keys.every((key) => typeof key === "string");

export const optionChecks: Readonly<Record<keyof Options, Check>> = {
  cache: boolean,
  discard: /* @__PURE__ */ mustBe("an array of keys", isKeys),
  maxDepth: positive,
  maxIterations: positive,
};

function settingsFrom(base: Settings, options: Options): Settings {
  checkOptions(options, optionChecks);
  return { ...base, ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) };
}

/** The inputs of a weave by name, checked against its declarations. */
export function readInputs(weave: Weave, given: unknown): ReadonlyMap<string, unknown> {
  const declared = [...weave.attributes.values()].filter(({ kind }) => kind === "input");
  const values = new Map(isObject(given) ? Object.entries(given) : []);
  const missing = declared.filter(({ name, optional }) => !optional && !values.has(name));
  refuse(
    `cannot decorate with '${weave.name}'`,
    missing.map(({ name }) => say.missingInput(name)),
  );
  return values;
}

/** The cursor at the root of a tree. */
export function rootCursor(runtime: Runtime, tree: unknown, inputs: unknown): Position {
  return once(runtime, [tree, inputs], () => {
    const root = spawn(runtime, tree, undefined, runtime.sites[0] as Site);
    if (INPUTS in root) root[INPUTS] = inputs;
    return root;
  });
}

const internals = new WeakMap<object, { readonly weave: Weave; readonly runtime: () => Runtime }>();

function internalsOf(woven: object): { readonly weave: Weave; readonly runtime: () => Runtime } {
  const found = internals.get(woven);
  if (found) return found;
  throw new GrammarError("not a woven grammar", [`expected the result of weave(), found ${formatValue(woven)}`]);
}

/** A woven grammar as data. */
export const weaveOf = (woven: object): Weave => internalsOf(woven).weave;

/** A woven grammar, ready to run. */
export const runtimeOf = (woven: object): Runtime => internalsOf(woven).runtime();

export function makeWoven(weave: Weave, options: Options = {}, base: Settings = defaults): object {
  const settings = settingsFrom(base, options);
  checkDiscard(weave, settings.discard);
  const takesInputs = [...weave.attributes.values()].some(({ kind }) => kind === "input");
  // Importing a grammar should cost little, so its classes are made for the first tree.
  let built: Runtime | undefined;
  const runtime = (): Runtime => {
    built ??= buildRuntime(weave, settings);
    return built;
  };
  const woven = {
    name: weave.name,
    decorate: (tree: unknown, inputs: unknown) =>
      rootCursor(runtime(), tree, takesInputs ? readInputs(weave, inputs) : undefined),
    configure: (more: Options) => makeWoven(weave, more, settings),
  };
  internals.set(mark(woven, "a woven grammar"), { weave, runtime });
  return woven;
}
