/** A tree that has no text, written as calls of constructors. */
import { isObject, type Model, type RawNode, valueIn } from "../../grammar/model.js";
import { show } from "../../inspect/values.js";

/** An outline has at most this many nodes. */
const MOST_NODES = 40;

/** Of the terminals of another parser's node, only the strings are shown: the rest is mostly positions. */
function stringsOf({ open, tag }: Model, node: RawNode): string[] {
  return open && !open.read
    ? open.terminalsOf(node).filter((name) => name !== tag && typeof node[name] === "string")
    : [];
}

export function outline(model: Model, tree: RawNode): string {
  let left = MOST_NODES;

  function list(items: readonly unknown[]): string {
    const parts: string[] = [];
    for (const item of items) if (left > 0) parts.push(write(item));
    return `[${[...parts, ...(parts.length < items.length ? ["…"] : [])].join(", ")}]`;
  }

  function write(node: unknown): string {
    if (Array.isArray(node)) return list(node);
    if (left-- <= 0) return "…";
    if (!isObject(node)) return String(node);
    const production = model.open?.productionOf(node) ?? model.productions.get(node[model.tag] as string);
    const fields = [
      ...stringsOf(model, node).map((name) => ({ kind: "terminal", name })),
      ...(production?.fields ?? []),
    ];
    const parts = fields.flatMap(({ kind, name }) => {
      const held = valueIn(model, node, name);
      return held == null ? [] : [`${name}: ${kind === "child" ? write(held) : show(held, 40)}`];
    });
    return `${production?.name}(${parts.length > 0 ? `{ ${parts.join(", ")} }` : ""})`;
  }

  return write(tree);
}
