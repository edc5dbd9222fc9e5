import type { Identifier } from "acorn";
import { collection, type Ref, syn } from "attrigram";
import { type Binding, bindings } from "./bindings.js";

/** A use of a variable. */
export interface Reference {
  readonly identifier: Identifier;
  /** `undefined` for a global. */
  readonly binding: Binding | undefined;
}

/** The uses of variables: all of them, or the one at a place in the text. */
export const uses = bindings.attributes({
  /** Every use, in source order. */
  references: collection<Reference>({ local: true }).on("Program"),
  /** The use under this node that covers an offset of the text. */
  useAt: syn<Ref<"Identifier"> | undefined, [offset: number]>({ arity: 1 }).on("Program", "Inner"),
});

/** The equations of {@link uses}. */
export const useAspects = [
  uses.contribute("references", { Identifier: (n) => (n.isUse ? [{ identifier: n.$node, binding: n.binding }] : []) }),
  uses.define("useAt", {
    Identifier: (n, offset) => (n.isUse && n.start <= offset && offset < n.end ? n : undefined),
    // Two children cover the offset in a shorthand such as `{ a }`, and only one of them is a use.
    $default: (n, offset) =>
      n.$children.find((child) => child.start <= offset && offset < child.end && child.useAt(offset))?.useAt(offset),
  }),
] as const;
