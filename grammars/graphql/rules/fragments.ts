/** Fragments: which are used, which spread themselves, and where each can apply. */
import { type CursorOf, isA, type Ref, syn } from "attrigram";
import { checks, type Problem, report } from "../problems.js";
import { kindOf, unique } from "./type-system.js";

/** The graph of spreads. */
export const spreading = checks.attributes({
  /** The spreads in this definition: those of each selection set, and then of the sets inside it from the last. */
  spreads: syn<readonly Ref<"Spread">[]>().on("Executable"),
  /** The fragments that this operation spreads, directly or not. */
  reached: syn<readonly Ref<"Fragment">[]>().on("Operation"),
  /** The names of the fragments that some operation reaches. */
  usedFragments: syn<ReadonlySet<string>>().on("Workspace"),
  /** The spreads that close a cycle. Without them there would be none. */
  backSpreads: syn<readonly Ref<"Spread">[]>().on("Workspace"),
  /** The fragments that are named twice, unused or on a cycle. */
  fragmentProblems: syn<readonly Problem[]>().on("Workspace"),
});

type Fragment = CursorOf<typeof spreading, "Fragment">;
type Spread = CursorOf<typeof spreading, "Spread">;

/** The fragments that some definitions spread, directly or not. */
function reachedFrom(starts: readonly CursorOf<typeof spreading, "Executable">[]): Fragment[] {
  const reached = new Set(starts);
  for (const { spreads } of reached)
    for (const { fragmentDecl } of spreads) if (fragmentDecl) reached.add(fragmentDecl);
  return [...reached].filter((each) => each.kind === "Fragment");
}

/** A depth-first search, with a stack of its own since a chain of fragments may be of any length. */
function findBackSpreads(fragments: readonly Fragment[]): Spread[] {
  const back: Spread[] = [];
  const isOpen = new Map<string, boolean>();
  const path: { readonly name: string; readonly rest: Spread[] }[] = [];
  function enter(fragment: Fragment | undefined): void {
    if (!fragment || isOpen.has(fragment.name)) return;
    isOpen.set(fragment.name, true);
    path.push({ name: fragment.name, rest: fragment.spreads.toReversed() });
  }
  for (const fragment of fragments) {
    enter(fragment);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const spread = top.rest.pop();
      if (spread && isOpen.get(spread.name)) back.push(spread);
      else if (spread) enter(spread.fragmentDecl);
      else isOpen.set(path.pop()?.name ?? "", false);
    }
  }
  return back;
}

function onComposite(on: CursorOf<typeof checks, "NamedType"> | undefined): Problem[] {
  if (!on?.typeDecl || isA(on.typeDecl, "Composite")) return [];
  return report(
    "FragmentsOnCompositeTypes",
    on,
    `a fragment cannot be on '${on.name}', which is ${kindOf(on.typeDecl)}`,
  );
}

function possible(n: CursorOf<typeof checks, "Selection">, on: CursorOf<typeof checks, "NamedType"> | undefined) {
  const type = on?.typeDecl;
  if (!type || !isA(type, "Composite") || !n.parentType || n.parentType.overlaps(type.name)) return [];
  return report("PossibleFragmentSpreads", n, `no object is of both '${n.parentType.name}' and '${type.name}'`);
}

export const fragmentRules = [
  spreading.define("spreads", {
    Executable: (n) => {
      const spreads: Spread[] = [];
      const sets = [n.selectionSet];
      for (let set = sets.pop(); set; set = sets.pop()) {
        for (const selection of set.selections) {
          if (selection.kind === "Spread") spreads.push(selection);
          else if (selection.selectionSet) sets.push(selection.selectionSet);
        }
      }
      return spreads;
    },
  }),
  spreading.define("reached", { Operation: (n) => reachedFrom([n]) }),
  spreading.define("usedFragments", { Workspace: (n) => new Set(reachedFrom(n.operations).map(({ name }) => name)) }),
  spreading.define("backSpreads", { Workspace: (n) => findBackSpreads(n.fragments) }),
  spreading.define("fragmentProblems", {
    Workspace: (n) => [
      ...unique("UniqueFragmentNames", "a fragment", n.fragments),
      ...n.backSpreads.flatMap((it) => report("NoFragmentCycles", it, `'${it.name}' is spread inside itself`)),
      ...n.fragments
        .filter(({ name }) => !n.usedFragments.has(name))
        .flatMap((it) => report("NoUnusedFragments", it, `no operation uses the fragment '${it.name}'`)),
    ],
  }),
  spreading.contribute("found", {
    Workspace: (n) => n.fragmentProblems,
    Fragment: (n) => onComposite(n.on),
    InlineFragment: (n) => [...onComposite(n.on), ...possible(n, n.on)],
    Spread: (n) =>
      n.fragmentDecl
        ? possible(n, n.fragmentDecl.on)
        : report("KnownFragmentNames", n, `there is no fragment named '${n.name}'`, "name"),
  }),
] as const;
