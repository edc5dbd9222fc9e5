import type { Identifier } from "acorn";
import { type CursorOf, collection } from "attrigram";
import { type Binding, bindings } from "./bindings.js";

/** A use of a variable. */
export interface Reference {
  /** The tree's own node. In a JSX tag its `type` is `"JSXIdentifier"`, which acorn's types do not know. */
  readonly identifier: Identifier;
  /** `undefined` for a global. */
  readonly binding: Binding | undefined;
}

/** All the uses of variables. */
export const uses = bindings.attributes({
  /** Every use, in source order. */
  references: collection<Reference>({ local: true }).on("Program"),
});

/** The reference that a used name makes. */
export function referenceOf(use: CursorOf<typeof bindings, "Name">): Reference;
export function referenceOf(
  use: CursorOf<typeof bindings, "Name">,
): Omit<Reference, "identifier"> & { identifier: object } {
  return { identifier: use.$node, binding: use.binding };
}

/** The contributions to `references`. */
export const useAspect = uses.contribute("references", {
  Name: (n) => (n.role === "use" ? [referenceOf(n)] : []),
});
