import fc from "fast-check";

export const json = (tree) => JSON.parse(JSON.stringify(tree));
export const at = (tree, path) => path.reduce((node, step) => node[step], tree);

/** Copies the path to a value, and changes the value. */
export function change(tree, [step, ...rest], edit) {
  if (step === undefined) return edit(tree);
  const changed = change(tree[step], rest, edit);
  return Array.isArray(tree) ? tree.with(step, changed) : { ...tree, [step]: changed };
}

/** The path to every value in a tree: nodes, lists and terminals. */
export function paths(value, path = []) {
  if (typeof value !== "object" || value === null) return [path];
  const keys = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
  return [path, ...keys.flatMap((key) => paths(value[key], [...path, key]))];
}

export const nodesIn = (tree) =>
  paths(tree)
    .map((path) => at(tree, path))
    .filter((value) => typeof value === "object" && value !== null && !Array.isArray(value));

/** The choices for some random edits. */
export const scripts = fc.array(fc.tuple(fc.nat(7), fc.nat(9999), fc.nat(9999)), { minLength: 1, maxLength: 5 });

/**
 * Replaces, copies, swaps, wraps, inserts, deletes, moves and retags. Edits are blind, so each is tried with other choices until
 * the grammar takes the result. `donor` supplies new nodes and terminals.
 */
export function edited(grammar, tree, donor, script) {
  return script.reduce((view, [kind, first, second]) => {
    const [own, foreign] = [view, donor].map((root) => paths(root).filter((path) => path.at(-1) !== "kind"));
    for (let attempt = 0; attempt < 40; attempt++) {
      const pick = (all, choice, stride) => all[(choice + attempt * stride) % all.length];
      const [path, other] = [pick(own, first, 1), pick(own, second, 7)];
      const gift = at(donor, pick(foreign, second, 11));
      const edit = [
        () => gift,
        () => at(view, other),
        (old) => change(gift, [Object.keys(gift).at(first % 2 ? 1 : -1)], () => old),
        (list) => list.toSpliced(second % (list.length + 1), 0, gift),
        (list) => list.toSpliced(second % list.length, 1),
        (list) => [...list.slice(1), list[0]],
        () => at(view, other),
        (old) => grammar.nodes[gift.kind](old),
      ][kind];
      const nested = path.every((step, index) => index >= other.length || step === other[index]);
      if (kind === 6 && nested) continue;
      try {
        const result = change(view, path, edit);
        return grammar.validate(kind === 6 ? change(result, other, () => at(view, path)) : result);
      } catch {}
    }
    return view;
  }, tree);
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
