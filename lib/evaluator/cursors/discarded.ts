/** The option `discard`: children that are let go of once a walk has left them, and can then be read no more. */
import { cannotDiscard } from "../../attributes/messages.js";
import type { Weave } from "../../attributes/weave.js";
import { refuse } from "../../grammar/errors.js";

/** Refuses the keys that do not name a field with one child. Lists stay, since `$prev` and `$next` lead through them. */
export function checkDiscard({ model }: Weave, keys: readonly string[]): void {
  const holdsOne = (key: string): boolean => {
    const [owner = "", name] = key.split(".");
    const field = model.productions.get(owner)?.children.find((one) => one.name === name);
    return field !== undefined && !field.list && !field.open;
  };
  refuse("invalid options", keys.filter((key) => !holdsOne(key)).map(cannotDiscard));
}

/** What a site's slot holds after its cursor is gone, if it is one of `keys`. A second cursor would spoil `===`. */
export function tombstoneOf(key: string, keys: readonly string[]): object | undefined {
  const get = (): never => {
    throw new TypeError(`'${key}' is read after its cursor was discarded; take it out of 'discard'`);
  };
  return keys.includes(key) ? new Proxy({}, { get }) : undefined;
}
