import type { Identifier } from "acorn";
import { syn } from "attrigram";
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
  /** The variable that this identifier uses or declares; `undefined` for a global, a property or a label. */
  binding: syn<Binding | undefined>().on("Identifier"),
});

/** The equations of {@link bindings}. */
export const bindingAspects = [
  bindings.define("variables", {
    Scope: (n) => {
      const variables = new Map<string, { name: string; declarations: Identifier[] }>();
      for (const { name, $node } of n.declared) {
        const known = variables.get(name);
        if (known) known.declarations.push($node);
        else variables.set(name, { name, declarations: [$node] });
      }
      return variables;
    },
  }),
  bindings.define("argumentsObject", { Function: () => ({ name: "arguments", declarations: [] }) }),
  bindings.define("ownName", { FunctionExpression: ({ id }) => id && { name: id.name, declarations: [id.$node] } }),

  bindings.define("lookup", {
    Program: (n, name) => n.variables.get(name),
    FunctionDeclaration: (n, name) =>
      n.variables.get(name) ?? (name === "arguments" ? n.argumentsObject : n.scope.lookup(name)),
    FunctionExpression: (n, name) =>
      n.variables.get(name) ??
      (name === "arguments" ? n.argumentsObject : name === n.id?.name ? n.ownName : n.scope.lookup(name)),
    Inner: (n, name) => n.variables.get(name) ?? n.scope.lookup(name),
  }),

  bindings.define("binding", {
    Identifier: (n) => {
      if (!n.declaredIn) return n.isVariable ? n.scope.lookup(n.name) : undefined;
      const owner = n.$parent;
      return owner.type === "FunctionExpression" && owner.id === n ? owner.ownName : n.declaredIn.lookup(n.name);
    },
  }),
] as const;
