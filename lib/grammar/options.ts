/** Checks the options that JavaScript users give. */
import { formatValue, refuse } from "./errors.js";
import { isObject } from "./model.js";

/** What is wrong with one option's value. */
export type Check = (name: string, value: unknown) => string[];

export const positive: Check = (name, value) =>
  typeof value === "number" && value >= 1 ? [] : [`'${name}' is ${formatValue(value)}, not a positive number`];

export function checkOptions(options: unknown, checks: Readonly<Record<string, Check>>): void {
  if (!isObject(options)) refuse("invalid options", [`expected an object, found ${formatValue(options)}`]);
  const given = Object.entries(options as object).filter(([, value]) => value !== undefined);
  refuse(
    "invalid options",
    given.flatMap(([name, value]) =>
      Object.hasOwn(checks, name) ? (checks[name] as Check)(name, value) : `there is no option '${name}'`,
    ),
  );
}
