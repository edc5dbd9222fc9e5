/**
 * An optional list can be missing or empty, and the rules may be able to write only one of the two. So it is with a
 * field that an extension adds: the old trees lack it, and the new rule reads an empty list.
 */
import { isObject, type RawNode } from "../../grammar/model.js";
import { validateTree } from "../../grammar/validate.js";
import type { Forms } from "../define/forms.js";
import { isSpread, type Pattern } from "../define/pattern.js";

type NodePattern = Extract<Pattern, { kind: "node" }>;

function nodePatterns(pattern: Pattern): NodePattern[] {
  if (pattern.kind === "list") return pattern.items.flatMap(nodePatterns);
  return pattern.kind === "node" ? [pattern, ...pattern.fields.flatMap(([, field]) => nodePatterns(field))] : [];
}

function mayBeEmpty(pattern: Pattern | undefined): boolean {
  if (pattern?.kind === "list") return pattern.items.every((item) => isSpread(item) && mayBeEmpty(item));
  return pattern?.kind === "hole" && (pattern.hole.list?.least === 0 || pattern.hole.group !== undefined);
}

/** For each production that has such lists: their names, and whether it is the empty one that can be written. */
function oneSidedLists({ model, forms }: Forms): Map<string, (readonly [string, boolean])[]> {
  const patterns = forms.flatMap(({ pattern }) => nodePatterns(pattern));
  const entries = [...model.productions.values()].map(({ name, fields }) => {
    const own = patterns.filter(({ production }) => production === name);
    const lists = fields.flatMap((field) => {
      const given = own.map((pattern) => pattern.fields.find(([each]) => each === field.name)?.[1]);
      const [empty, missing] = [given.some(mayBeEmpty), given.some((each) => !each || each.kind === "value")];
      return field.list && field.optional && empty !== missing ? [[field.name, empty] as const] : [];
    });
    return [name, lists] as const;
  });
  return new Map(entries.filter(([, lists]) => lists.length > 0));
}

/** The tree with each such list in the form that can be written. It shares all that does not change. */
export function withWritableLists(language: Forms, tree: RawNode): RawNode {
  const { model } = language;
  const lists = oneSidedLists(language);
  if (lists.size === 0) return tree;
  validateTree(model, tree, model.start);
  const childrenOf = (node: RawNode) => model.productions.get(node[model.tag] as string)?.children ?? [];
  const nodes = [tree];
  for (const node of nodes) {
    for (const { name } of childrenOf(node))
      for (const child of [node[name]].flat()) if (isObject(child)) nodes.push(child);
  }

  const copies = new Map<unknown, RawNode>();
  const copyOf = (child: unknown): unknown => copies.get(child) ?? child;
  for (const node of nodes.reverse()) {
    const changes: [string, unknown][] = [];
    for (const { name } of childrenOf(node)) {
      const value = node[name];
      if ([value].flat().some((child) => copies.has(child)))
        changes.push([name, Array.isArray(value) ? value.map(copyOf) : copyOf(value)]);
    }
    for (const [name, isEmpty] of lists.get(node[model.tag] as string) ?? []) {
      const value = node[name] as readonly unknown[] | null | undefined;
      if (isEmpty ? value == null : value?.length === 0) changes.push([name, isEmpty ? [] : undefined]);
    }
    if (changes.length > 0) copies.set(node, { ...node, ...Object.fromEntries(changes) });
  }
  return copyOf(tree) as RawNode;
}
