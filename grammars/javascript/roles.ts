import { inh, type Ref, syn } from "attrigram";
import { scopes } from "./scopes.js";

/** What an identifier is there for: it declares a variable, uses one, or has nothing to do with variables. */
export const roles = scopes.attributes({
  /** The scope that this identifier or pattern declares its names in; `undefined` if it declares none. */
  declaredIn: inh<Ref<"Scope"> | undefined>().on("Identifier", "Destructuring", "Property", "VariableDeclarator"),
  /** Whether the identifier names a variable, and not a property, a label or another module's export. */
  isVariable: inh<boolean>().on("Identifier"),
  /** Whether the identifier reads or assigns a variable. */
  isUse: syn<boolean>().on("Identifier"),
});

/** The equations of {@link roles}. */
export const roleAspects = [
  roles.define("declaredIn", {
    "VariableDeclaration.declarations": (n) => (n.kind === "var" ? n.scope.varScope : n.scope),
    "FunctionDeclaration.id": (n) => n.scope,
    "ClassDeclaration.id": (n) => n.scope,
    $default: () => undefined,
  }),
  roles.each(
    "declaredIn",
    ["ImportSpecifier.local", "ImportDefaultSpecifier.local", "ImportNamespaceSpecifier.local"],
    (n) => n.scope,
  ),
  roles.each(
    "declaredIn",
    [
      "FunctionDeclaration.params",
      "FunctionExpression.params",
      "ArrowFunctionExpression.params",
      "FunctionExpression.id",
      "ClassExpression.id",
      "CatchClause.param",
    ],
    (n) => n,
  ),
  // A pattern hands its role to its targets, but not to default values or computed keys.
  roles.each(
    "declaredIn",
    [
      "VariableDeclarator.id",
      "ObjectPattern.properties",
      "Property.value",
      "ArrayPattern.elements",
      "AssignmentPattern.left",
      "RestElement.argument",
    ],
    (n) => n.declaredIn,
  ),

  roles.define("isVariable", {
    // `export { a } from "m"` passes on a name of the other module.
    "ExportSpecifier.local": (n) => !n.$parent.source,
    $default: () => true,
  }),
  roles.each(
    "isVariable",
    ["MemberExpression.property", "Property.key", "MethodDefinition.key", "PropertyDefinition.key"],
    (n) => n.computed,
  ),
  roles.each(
    "isVariable",
    [
      "LabeledStatement.label",
      "BreakStatement.label",
      "ContinueStatement.label",
      "MetaProperty.*",
      "ImportSpecifier.imported",
      "ImportAttribute.key",
      "ExportSpecifier.exported",
      "ExportAllDeclaration.exported",
    ],
    () => false,
  ),

  roles.define("isUse", { Identifier: (n) => n.isVariable && !n.declaredIn }),
] as const;
