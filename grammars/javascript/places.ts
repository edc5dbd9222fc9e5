import { type Ref, syn } from "attrigram";
import { roles } from "./roles.js";

/** From a place in the text to the tree, without looking at the rest of it. */
export const places = roles.attributes({
  /** The use of a variable, at or under this node, that covers an offset of the text. It may be a JSX tag. */
  usedNameAt: syn<Ref<"Name"> | undefined, [offset: number]>({ arity: 1 }).on("Program", "Inner"),
  /** The same, if it is an `Identifier`. */
  useAt: syn<Ref<"Identifier"> | undefined, [offset: number]>({ arity: 1 }).on("Program", "Inner").uncached(),
});

const covers = (node: { start: number; end: number }, offset: number): boolean =>
  node.start <= offset && offset < node.end;

/** The equations of {@link places}. */
export const placeAspects = [
  places.define("usedNameAt", {
    Name: (n, offset) => (n.role === "use" && covers(n, offset) ? n : undefined),
    // Two children cover the offset in a shorthand such as `{ a }`, and only one of them is a use.
    $default: (n, offset) =>
      n.$children.find((child) => covers(child, offset) && child.usedNameAt(offset))?.usedNameAt(offset),
  }),
  places.define("useAt", {
    $default: (n, offset) => {
      const use = n.usedNameAt(offset);
      return use?.type === "Identifier" ? use : undefined;
    },
  }),
] as const;
