/** Chooses the nodes and the attributes that a picture of a decorated tree shows. */
import type { AnyCursor } from "../../attributes/types/cursor-types.js";
import { checkDepth } from "../../evaluator/cursors/errors.js";
import { childAt, Position } from "../../evaluator/cursors/position.js";
import type { Attribute } from "../../evaluator/cursors/runtime.js";
import { formatValue } from "../../grammar/errors.js";
import { type Check, count, mustBe } from "../../grammar/options.js";
import type { AttributeOfAny, CursorBeside } from "../attribute-types.js";
import type { Recorder } from "../recorder.js";
import { attributeOn } from "../steps.js";

/** What a picture of a tree with the cursor `C` shows. */
export interface PictureOptions<C extends AnyCursor = AnyCursor> {
  /** The attributes to evaluate and show. The default is all. */
  readonly attributes?: readonly AttributeOfAny<CursorBeside<C>>[];
  /** How many higher-order trees may stand inside each other, since they can be endless. The default is 2. */
  readonly higherOrderDepth?: number;
}

/** {@link PictureOptions} as the run time sees them. */
export interface Choice {
  readonly attributes?: readonly string[];
  readonly higherOrderDepth?: number;
}

export const pictureChecks: Readonly<Record<keyof Choice, Check>> = {
  attributes: mustBe("an array of names", Array.isArray),
  higherOrderDepth: count,
};

/** No further higher-order tree is opened once they have this many nodes together. */
const MOST_ATTACHED = 10_000;

export interface Shown {
  readonly cursor: Position;
  readonly depth: number;
  /** Whether it is the root of a higher-order tree. */
  readonly attached: boolean;
  readonly attributes: readonly Attribute[];
  readonly children: Shown[];
  /** The nodes that it shares, each after the name of its place here. They are shown under their real parents. */
  readonly shared: [place: string, child: Position][];
}

function inSourceOrder(top: Shown, childrenOf: (node: Shown) => readonly Shown[]): Shown[] {
  const all: Shown[] = [];
  const pending = [top];
  for (let node = pending.pop(); node; node = pending.pop()) {
    all.push(node);
    for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
  return all;
}

/** The nodes at and under `top`, each before its children. */
export function outline(top: Position, recorder: Recorder, choice: Choice): Shown[] {
  const { attributes: declared, weave } = top.$shape.runtime;
  const { attributes: wanted = [...declared.keys()], higherOrderDepth = 2 } = choice;
  for (const name of wanted) {
    if (!declared.has(name)) throw new TypeError(`${formatValue(name)} is not an attribute of '${weave.name}'`);
  }
  const shown = (cursor: Position, depth: number, attached: boolean): Shown => {
    checkDepth(depth, cursor);
    const attributes = [...new Set(wanted)].flatMap((name) => attributeOn(cursor, name) ?? []);
    return { cursor, depth, attached, attributes, children: [], shared: [] };
  };
  const open = (node: Shown): Shown[] => {
    for (const child of node.cursor.$children) node.children.push(shown(child, node.depth + 1, false));
    return node.children;
  };
  const openAttached = (node: Shown): Shown[] => {
    for (const site of node.cursor.$shape.children) {
      const held = childAt(node.cursor, site);
      for (const [index, child] of [held].flat().entries()) {
        if (child?.$parent === node.cursor) node.children.push(shown(child, node.depth + 1, false));
        else if (child) node.shared.push([site.field.name + (Array.isArray(held) ? `[${index}]` : ""), child]);
      }
    }
    return node.children;
  };
  const treesOf = ({ cursor, attributes }: Shown): Position[] =>
    attributes
      .filter(({ woven }) => woven.kind === "higher-order" && !woven.parameterised)
      .flatMap((attribute) => {
        const { value } = recorder.evaluated(cursor, attribute);
        const isOwn = value instanceof Position && value.$parent === cursor && value.$field === attribute.name;
        return isOwn ? [value] : [];
      });

  const root = shown(top, 0, false);
  let level = inSourceOrder(root, open);
  for (let nesting = 0, room = MOST_ATTACHED; nesting < higherOrderDepth && level.length > 0; nesting++) {
    level = level.flatMap((owner) =>
      (room > 0 ? treesOf(owner) : []).flatMap((cursor) => {
        const tree = shown(cursor, owner.depth + 1, true);
        const nodes = inSourceOrder(tree, openAttached);
        owner.children.push(tree);
        room -= nodes.length;
        return nodes;
      }),
    );
  }
  return inSourceOrder(root, ({ children }) => children);
}
