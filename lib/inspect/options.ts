/** Checks options for JavaScript users. */
import { formatValue } from "../grammar/errors.js";
import { isObject } from "../grammar/model.js";

/** What an option must be, and the test for it. */
export type Check = readonly [expected: string, accepts: (value: unknown) => boolean];

export const count: Check = ["a number from 0 up", (value) => typeof value === "number" && value >= 0];
export const text: Check = ["a string", (value) => typeof value === "string"];
export const callback: Check = ["a function", (value) => typeof value === "function"];
export const names: Check = ["an array of names", Array.isArray];

export function checkValue(what: string, value: unknown, [expected, accepts]: Check): void {
  if (!accepts(value)) throw new TypeError(`${what} must be ${expected}, not ${formatValue(value)}`);
}

export function checkOptions(caller: string, options: unknown, checks: Readonly<Record<string, Check>>): void {
  checkValue(`the options of ${caller}`, options, ["an object", isObject]);
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(checks, name)) throw new TypeError(`${caller} has no option '${name}'`);
    if (value !== undefined) checkValue(`the option '${name}' of ${caller}`, value, checks[name] as Check);
  }
}
