/**
 * The same answers as the tables of `scope` give, found by name. Each table depends on all the declarations before it,
 * so under `live` one new declaration would change them all. A look-up depends only on those that have its name.
 */
import { type CursorOf, inh, itemsWith, precedes, type Ref } from "attrigram";
import { names } from "./names.js";
import { find } from "./table.js";

/** A node that declares names for a part of itself. */
export interface Contour {
  readonly owner: Ref<"Let" | "FunctionDecl" | "For">;
  /** The declaration of a `let` that this part lies in. The body sees them all. */
  readonly within?: Ref<"Decl">;
  readonly outer: Contour | undefined;
}

const lookups = names.attributes({
  /** The innermost contour around this node. */
  contour: inh<Contour | undefined>({ arity: 0 }).on("Exp", "Decl", "Type"),
});

type Decl = CursorOf<typeof lookups, "Decl">;
type Declaration = CursorOf<typeof lookups, "Decl" | "Param" | "Counter">;
type Use = CursorOf<typeof lookups, "Variable" | "Call" | "TypeName">;

/** Past this many contours, or declarations of one name, the tables are faster. */
const MOST_STEPS = 64;

const inOneGroup = (a: Decl, b: Decl): boolean =>
  a.kind === b.kind && a.kind !== "VarDecl" && (a === b || a.groupEnd === b.groupEnd);

const isVisibleIn = (within: Decl, decl: Decl): boolean => precedes(decl, within) || inOneGroup(decl, within);

/** The declaration that a use refers to, in the name space that `fits` tests for. */
function lookUp<Found extends Declaration>(
  use: Use,
  fits: (declaration: Declaration) => declaration is Found,
  byTable: () => Found | undefined,
): Found | undefined {
  const { name } = use;
  for (let contour = use.contour, steps = 0; contour; contour = contour.outer) {
    const [owner, within] = [use.$deref(contour.owner), use.$deref(contour.within)];
    let found: Declaration | undefined;
    if (owner.kind === "For") found = owner.counter.name === name ? owner.counter : undefined;
    else if (owner.kind === "FunctionDecl") found = itemsWith(owner, "params", "name", name).at(-1);
    else {
      const namesakes = itemsWith(owner, "decls", "name", name);
      if (namesakes.length > MOST_STEPS) return byTable();
      found = namesakes.findLast((decl) => (!within || isVisibleIn(within, decl)) && fits(decl));
    }
    if (found && fits(found)) return found;
    if (++steps > MOST_STEPS) return byTable();
  }
  return undefined;
}

const declaration = (n: Use) =>
  lookUp(
    n,
    (found) => found.kind !== "TypeDecl",
    () => n.$deref(find(n.scope.values, n.name)),
  );

function isRepeated(n: Decl): boolean {
  const namesakes = itemsWith(n.$parent, "decls", "name", n.name);
  const earlier =
    namesakes.length <= MOST_STEPS
      ? namesakes[namesakes.indexOf(n) - 1]
      : n.$deref(n.kind === "TypeDecl" ? find(n.scopeBefore.types, n.name) : find(n.scopeBefore.values, n.name));
  return earlier?.kind === n.kind && inOneGroup(earlier, n);
}

/** Equations for `decl`, `typeDecl` and `duplicate` that few edits disturb. They do not follow changes to `scope`. */
export const tigerLookups = [
  lookups.define("contour", {
    "Root.prelude": () => undefined,
    "Root.body": (n) => ({ owner: n.prelude, outer: undefined }),
    "Let.decls": (n, within) => ({ owner: n, within, outer: n.contour }),
    "Let.body": (n) => ({ owner: n, outer: n.contour }),
    "FunctionDecl.body": (n) => ({ owner: n, outer: n.contour }),
    "For.body": (n) => ({ owner: n, outer: n.contour }),
  }),
  lookups.override("decl", { Variable: declaration, Call: declaration }),
  lookups.override("typeDecl", {
    TypeName: (n) =>
      lookUp(
        n,
        (found) => found.kind === "TypeDecl",
        () => n.$deref(find(n.scope.types, n.name)),
      ),
  }),
  lookups.override("duplicate", { TypeDecl: isRepeated, FunctionDecl: isRepeated }),
] as const;
