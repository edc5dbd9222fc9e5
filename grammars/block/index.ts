/** Block: scope rules that take two passes over each block. */
import { checks, errors } from "./errors.js";
import { Block, items } from "./grammar.js";
import { scopeAspects, scopes } from "./scopes.js";

export type { Bindings } from "./bindings.js";
export { Block, checks, errors, items, scopeAspects, scopes };

/**
 * The checker of Block programs.
 *
 * @example
 * block.decorate(RootP({ its: items([Use({ name: "x" })]) })).errors; // ["x"]
 */
export const block = Block.weave("block", [scopeAspects, errors], { strict: true });
export { NamedBlocks, namedBlockAspects, namedBlocks, namedItems } from "./named-blocks.js";
