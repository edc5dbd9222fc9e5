/** JavaScript's scopes, so that a name which is declared again is another variable. */
import type { AnyNode } from "acorn";
import type { Atom } from "./atoms.js";
import { isFunction, partsOf } from "./source.js";

function namesIn(pattern: AnyNode | null | undefined): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "Property":
      return namesIn(pattern.value);
    case "VariableDeclarator":
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return namesIn(pattern.id);
    case "VariableDeclaration":
    case "ObjectPattern":
    case "ArrayPattern":
    case "RestElement":
      return partsOf(pattern).flatMap(namesIn);
    default:
      return [];
  }
}

const isVar = (node: AnyNode): boolean => node.type === "VariableDeclaration" && node.kind === "var";

function varsIn(node: AnyNode): string[] {
  if (isFunction(node) || node.type === "StaticBlock") return [];
  return isVar(node) ? namesIn(node) : partsOf(node).flatMap(varsIn);
}

const lexicalIn = (nodes: readonly AnyNode[]): string[] =>
  nodes.filter((node) => node.type.endsWith("Declaration") && !isVar(node)).flatMap(namesIn);

/** The names that a node declares for what lies inside it. */
function declaredBy(node: AnyNode): string[] {
  if (isFunction(node)) return [...node.params.flatMap(namesIn), ...varsIn(node.body)];
  if (node.type === "CatchClause") return namesIn(node.param);
  if (node.type === "ClassExpression") return namesIn(node.id);
  if (node.type === "SwitchStatement") return lexicalIn(node.cases.flatMap(({ consequent }) => consequent));
  if (node.type === "StaticBlock") return [...lexicalIn(node.body), ...node.body.flatMap(varsIn)];
  return lexicalIn(partsOf(node));
}

export class Scope {
  readonly #variables: ReadonlyMap<string, Set<Atom>>;
  readonly #outer: Scope | undefined;
  readonly #inner = new Map<AnyNode, Scope>();

  constructor(names: readonly string[] = [], outer?: Scope) {
    this.#variables = new Map(names.map((name) => [name, new Set()]));
    this.#outer = outer;
  }

  /** All that a variable may ever hold; `undefined` for a name from outside the equation. */
  find(name: string): Set<Atom> | undefined {
    return this.#variables.get(name) ?? this.#outer?.find(name);
  }

  /** The scope inside a node. Every pass over the source gets the same one. */
  inside(node: AnyNode): Scope {
    const scope = this.#inner.get(node) ?? new Scope(node.type === "Identifier" ? [node.name] : declaredBy(node), this);
    this.#inner.set(node, scope);
    return scope;
  }
}
