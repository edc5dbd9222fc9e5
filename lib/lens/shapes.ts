/** Numbers for subtrees, equal where the subtrees are, so that structure is compared in constant time. */
import { isObject } from "../grammar/model.js";
import type { Changes } from "./links.js";
import type { Spot } from "./spots.js";
import { cached } from "./targets.js";

/** The spots of one shape on each side, in the order of the tree. */
export interface Shape {
  readonly id: number;
  readonly news: Spot[];
  readonly olds: Spot[];
}

/** A terminal as JSON would leave it. Unlike values may share a text: that can cost form, but never meaning. */
function textOf(value: unknown): string {
  if (!isObject(value)) return typeof value === "string" ? JSON.stringify(value) : String(value ?? null);
  try {
    return JSON.stringify(value);
  } catch {
    return "object";
  }
}

/** A node's production and terminals. */
export function labelOf({ production, node }: Spot): string {
  let label = production.name;
  for (const field of production.fields) if (field.kind === "terminal") label += `,${textOf(node[field.name])}`;
  return label;
}

/** The shape of each changed spot. One that holds a linked subtree has none, since links come first. */
export function shapesOf(changes: Changes): ReadonlyMap<Spot, Shape> {
  const byText = new Map<string, Shape>();
  const shapes = new Map<Spot, Shape>();
  for (const side of ["news", "olds"] as const) {
    for (const spot of changes[side].toReversed()) {
      let text: string | undefined = labelOf(spot);
      let field: unknown;
      for (const child of spot.children) {
        const shape = shapes.get(child);
        text = text && shape && `${text}${child.field === field ? "" : `;${child.field.name}`} ${shape.id}`;
        field = child.field;
      }
      if (text)
        shapes.set(
          spot,
          cached(byText, text, () => ({ id: byText.size, news: [], olds: [] })),
        );
    }
    for (const spot of changes[side]) shapes.get(spot)?.[side].push(spot);
  }
  return shapes;
}
