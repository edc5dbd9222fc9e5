/** A refinement and the equation that it wraps, as one computation. */
import type { UserFunction } from "../../attributes/aspect.js";
import { readRefinement, type Setting } from "../reading/read-equation.js";
import { merged, select } from "../reading/selection.js";
import { type Computation, type Definition, type Seen, supplied } from "./computation.js";

/** A definition as a function of the node and the child, and of nothing else. */
function callable(attribute: string, definition: Definition): Computation {
  if ("copy" in definition) return supplied(attribute, select([definition.copy]), (node) => node[definition.copy]);
  const { neighbour, child = select(), run, ...rest } = definition;
  if (!neighbour) return definition;
  const side = neighbour < 0 ? "$prev" : "$next";
  return { ...rest, child: new Map([[side, child]]), run: (node, item) => run(node, (item as Seen)[side]) };
}

export function refinedComputation(
  { attribute, key }: Pick<Computation, "attribute" | "key">,
  wrap: UserFunction,
  wrapped: Definition,
  setting: Setting,
): Computation {
  const previous = callable(attribute, wrapped);
  const equation = wrap(previous.run) as UserFunction;
  const own = readRefinement(wrap, equation, setting);
  if (!own.callsPrevious) return { ...own, attribute, key, run: equation };
  // An inherited `previous` may be called without the child.
  const withChild: UserFunction = (node, child) =>
    (wrap((given: unknown, item: unknown) => previous.run(given, item ?? child)) as UserFunction)(node, child);
  return {
    ...{ attribute, key, run: previous.child ? withChild : equation },
    self: merged(own.self, previous.self),
    child: (own.child ?? previous.child) && merged(own.child, previous.child),
    earlier: merged(own.earlier, previous.earlier),
    later: merged(own.later, previous.later),
    plain: own.plain && previous.plain,
    opaque: own.opaque ?? previous.opaque,
    passes: [...(own.passes ?? []), ...(previous.passes ?? [])],
    through: new Map([...(own.through ?? []), ...(previous.through ?? [])]),
    methods: new Map([...(own.methods ?? []), ...(previous.methods ?? [])]),
    leastLength: Math.max(own.leastLength ?? 0, previous.leastLength ?? 0),
    functions: own.functions,
  };
}
