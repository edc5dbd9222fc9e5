/** JavaScript's scopes, so that a name which is declared again is another variable. */
import type { AnyNode } from "acorn";
import { type Atom, NOTHING } from "./atoms.js";
import { contains, type FunctionNode, isFunction, partsOf } from "./source.js";

/** All that a variable may ever hold. */
type Variable = Set<Atom>;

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
const isFunctionDeclaration = (node: AnyNode): boolean => node.type === "FunctionDeclaration";
const unlabelled = (node: AnyNode): AnyNode => (node.type === "LabeledStatement" ? unlabelled(node.body) : node);

/** The names of some kind of declaration, at any depth but not in another function. */
function hoistedFrom(node: AnyNode, isWanted: (node: AnyNode) => boolean): string[] {
  if (isWanted(node)) return namesIn(node);
  if (isFunction(node) || node.type === "StaticBlock") return [];
  return partsOf(node).flatMap((part) => hoistedFrom(part, isWanted));
}

const lexicalIn = (nodes: readonly AnyNode[]): string[] =>
  nodes
    .map(unlabelled)
    .filter((node) => node.type.endsWith("Declaration") && !isVar(node))
    .flatMap(namesIn);

/** The names that a node declares for what lies inside it. */
function declaredBy(node: AnyNode): string[] {
  if (node.type === "Identifier") return [node.name];
  if (isFunction(node)) return node.params.flatMap(namesIn);
  if (node.type === "CatchClause") return namesIn(node.param);
  if (node.type === "ClassExpression") return namesIn(node.id);
  if (node.type === "SwitchStatement") return lexicalIn(node.cases.flatMap(({ consequent }) => consequent));
  return node.type.startsWith("For") || node.type === "BlockStatement" ? lexicalIn(partsOf(node)) : [];
}

/** Whether a `var` gets its value before any code that could read it runs. */
function isAssignedFirst(name: string, statements: readonly AnyNode[]): boolean {
  const mentions = (node: AnyNode): boolean => contains(node, (one) => one.type === "Identifier" && one.name === name);
  if (statements.map(unlabelled).filter(isFunctionDeclaration).some(mentions)) return false;
  const first = statements.flatMap((statement) => (isVar(statement) ? partsOf(statement) : statement)).find(mentions);
  if (first?.type !== "VariableDeclarator" || !first.init || mentions(first.init)) return false;
  return !contains(
    first.id,
    (part) => part.type === "AssignmentPattern" || (part.type === "Property" && part.computed),
  );
}

export class Scope {
  readonly #variables = new Map<string, Variable>();
  /** The `var`s that functions in blocks declare in sloppy code. An equation's source need not show if it is that. */
  readonly #sloppyVars = new Map<string, Variable>();
  readonly #inner = new Map<AnyNode, Scope>();

  constructor(
    names: readonly string[] = [],
    readonly outer?: Scope,
    readonly isBody = false,
  ) {
    for (const name of names) this.#variables.set(name, new Set());
  }

  /** The variables that a name may mean, and whether it may mean something from outside the equation. */
  resolve(name: string): { readonly variables: readonly Variable[]; readonly isOuter: boolean } {
    const [sloppy, own] = [this.#sloppyVars.get(name), this.#variables.get(name)];
    const { variables, isOuter } = own
      ? { variables: [own], isOuter: false }
      : (this.outer?.resolve(name) ?? { variables: [], isOuter: true });
    return { variables: sloppy ? [sloppy, ...variables] : variables, isOuter };
  }

  /** The `var` to which sloppy code copies a function that is declared here. */
  sloppyVar(name: string): Variable | undefined {
    return this.isBody ? this.#sloppyVars.get(name) : this.outer?.sloppyVar(name);
  }

  /** The scope inside a node; of a function, that of its parameters. Every pass over the source gets the same one. */
  inside(node: AnyNode): Scope {
    const scope = this.#inner.get(node) ?? new Scope(declaredBy(node), this);
    this.#inner.set(node, scope);
    return scope;
  }

  /** The scope of a static block or a function's body. A `var` with a parameter's name counts as that parameter. */
  insideBody(body: AnyNode, owner?: FunctionNode): Scope {
    const known = this.#inner.get(body);
    if (known) return known;
    const statements = partsOf(body);
    const scope = new Scope(lexicalIn(statements), this, true);
    const parameters = owner ? declaredBy(owner) : [];
    for (const name of statements.flatMap((statement) => hoistedFrom(statement, isVar))) {
      if (parameters.includes(name) || scope.#variables.has(name)) continue;
      scope.#variables.set(name, new Set(isAssignedFirst(name, statements) ? [] : [NOTHING]));
    }
    const blocks = statements.filter((statement) => !isFunctionDeclaration(unlabelled(statement)));
    for (const name of blocks.flatMap((block) => hoistedFrom(block, isFunctionDeclaration))) {
      scope.#sloppyVars.set(name, new Set([NOTHING]));
    }
    this.#inner.set(body, scope);
    return scope;
  }
}
