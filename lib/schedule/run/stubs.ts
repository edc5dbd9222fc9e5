/** Without a tree, a child's stub stands in for its node. It holds only what some equation looks at. */
import { constructorsOf } from "../../grammar/constructors.js";
import type { RawNode } from "../../grammar/model.js";
import { type Graph, type Graphs, siteViewsOf, type View } from "../graph/graph.js";
import { childrenOf } from "../reading/members.js";
import { stubOf } from "./states.js";

export type MakeStub = (fields: RawNode) => RawNode;

const viewsIn = ({ vertices }: Graph): View[] => vertices.flatMap(({ rule }) => (rule ? siteViewsOf(rule) : []));

export function stubMakers({ weave, reachable }: Graphs): (production: string) => MakeStub {
  const { model } = weave;
  const terminals = new Map<string, Set<string>>();
  // An equation that reads `$node` asks for the tree under it, so that much is built after all.
  const whole = new Set(
    reachable.filter((graph) => [...graph.terminals.values()].includes(undefined)).map(({ name }) => name),
  );
  for (const { members } of reachable.flatMap(viewsIn)) {
    for (const { productions, access } of [...members.values()].flat()) {
      if (access.kind === "node") for (const production of productions) whole.add(production);
      if (access.kind !== "terminal") continue;
      for (const production of productions) {
        terminals.set(production, (terminals.get(production) ?? new Set<string>()).add(access.field.name));
      }
    }
  }
  for (const production of whole) {
    for (const field of childrenOf(weave, production)) for (const child of field.productions) whole.add(child);
  }
  const constructors = whole.size > 0 ? constructorsOf(model) : {};

  return (production) => {
    const construct = whole.has(production) ? constructors[production] : undefined;
    const tagOnly = { [model.tag]: production };
    const names = [...(terminals.get(production) ?? [])];
    if (!construct && names.length === 0) return () => tagOnly;
    const children = construct ? childrenOf(weave, production) : [];
    return (fields) => {
      const stub: Record<string, unknown> = construct ? { ...fields } : { ...tagOnly };
      for (const name of names) stub[name] = fields[name];
      for (const { name } of children) {
        const held = fields[name];
        stub[name] = Array.isArray(held) ? held.map((item) => item && stubOf(item)) : held && stubOf(held);
      }
      return construct ? construct(stub) : stub;
    };
  };
}
