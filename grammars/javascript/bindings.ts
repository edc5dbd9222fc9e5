import type { Identifier } from "acorn";
import { type CursorOf, syn } from "attrigram";
import { declarations } from "./declarations.js";
import { roles } from "./roles.js";

/** A variable. Within one decorated tree it is one object, so `===` tells whether two names mean the same. */
export interface Binding {
  readonly name: string;
  /** The identifiers that declare it, in source order. A function's own `arguments` has none. */
  readonly declarations: readonly Identifier[];
}

/** Name analysis: which variable each identifier means. */
export const bindings = declarations.include(roles).attributes({
  /** The variables that this scope declares, by name. */
  variables: syn<ReadonlyMap<string, Binding>>().on("Scope"),
  /** The function's `arguments` object. An arrow function has none of its own. */
  argumentsObject: syn<Binding>().on("FunctionDeclaration", "FunctionExpression"),
  /** The name by which a function expression can call itself, unless a parameter or a variable hides it. */
  ownName: syn<Binding | undefined>().on("FunctionExpression"),
  /** What a name means in this scope; `undefined` for a global. */
  lookup: syn<Binding | undefined, [name: string]>({ arity: 1 }).on("Scope").uncached(),
  /** The same, cached. */
  remembered: syn<Binding | undefined, [name: string]>({ arity: 1 }).on("Scope"),
  /** The variable that this identifier uses or declares; `undefined` for a global, a property or a label. */
  binding: syn<Binding | undefined>().on("Identifier").uncached(),
});

const noVariables: ReadonlyMap<string, Binding> = new Map();

/** One variable for each name. */
function variablesOf(declared: readonly CursorOf<typeof bindings, "Identifier">[]): ReadonlyMap<string, Binding> {
  if (declared.length === 0) return noVariables;
  const variables = new Map<string, { name: string; declarations: Identifier[] }>();
  for (const { name, $node } of declared) {
    const known = variables.get(name);
    if (known) known.declarations.push($node);
    else variables.set(name, { name, declarations: [$node] });
  }
  return variables;
}

/** What a name means around a scope. A cache costs more than it saves, except to cut very long look-ups short. */
function outside(
  n: Exclude<CursorOf<typeof bindings, "Scope">, { type: "Program" }>,
  name: string,
): Binding | undefined {
  return n.scopeDepth % 16 === 0 ? n.scope.remembered(name) : n.scope.lookup(name);
}

/** What a name means in a function that does not declare it. */
function beyond(n: CursorOf<typeof bindings, "Function">, name: string): Binding | undefined {
  if (n.type !== "ArrowFunctionExpression" && name === "arguments") return n.argumentsObject;
  return n.type === "FunctionExpression" && name === n.id?.name ? n.ownName : outside(n, name);
}

/** The equations of {@link bindings}. */
export const bindingAspects = [
  bindings.define("variables", {
    Scope: (n) => variablesOf(n.declared),
    // The parameters are the very variables that the body has.
    Function: ({ body, declared }) => {
      if (body.type !== "BlockStatement") return variablesOf(declared);
      const parameters = new Set(declared.map(({ name }) => name));
      return new Map([...body.variables].filter(([name]) => parameters.has(name)));
    },
  }),
  bindings.define("argumentsObject", { Function: () => ({ name: "arguments", declarations: [] }) }),
  bindings.define("ownName", { FunctionExpression: ({ id }) => id && { name: id.name, declarations: [id.$node] } }),

  bindings.define("lookup", {
    Program: (n, name) => n.variables.get(name),
    Function: (n, name) => n.variables.get(name) ?? beyond(n, name),
    BlockStatement: (n, name) =>
      n.variables.get(name) ?? (n.functionOf ? beyond(n.functionOf, name) : outside(n, name)),
    Inner: (n, name) => n.variables.get(name) ?? outside(n, name),
  }),

  bindings.define("remembered", { Scope: (n, name) => n.lookup(name) }),

  bindings.define("binding", {
    Identifier: (n) => {
      if (n.role === "use") return n.scope.lookup(n.name);
      const owner = n.$parent;
      return owner.type === "FunctionExpression" && owner.id === n ? owner.ownName : n.declaredIn?.lookup(n.name);
    },
  }),
] as const;
