import { inh, type Ref } from "attrigram";
import { names } from "./names.js";

/** A node that declares names for a part of itself. */
export interface Contour {
  readonly owner: Ref<"Let" | "FunctionDecl" | "For">;
  /** The declaration of a `let` that this part lies in. The body sees them all. */
  readonly within?: Ref<"Decl">;
  readonly outer: Contour | undefined;
}

/** The nest of binding constructs around a node. It is for users of `tigerSemantics`; no equation here reads it. */
export const contour = names
  .attributes({
    /** The innermost contour around this node. */
    contour: inh<Contour | undefined>({ arity: 0 }).on("Exp", "Decl", "Type").uncached(),
  })
  .define("contour", {
    "Root.prelude": () => undefined,
    "Root.body": (n) => ({ owner: n.prelude, outer: undefined }),
    "Let.decls": (n, within) => ({ owner: n, within, outer: n.contour }),
    "Let.body": (n) => ({ owner: n, outer: n.contour }),
    "FunctionDecl.body": (n) => ({ owner: n, outer: n.contour }),
    "For.body": (n) => ({ owner: n, outer: n.contour }),
  });
