import { definitionAspects } from "./definitions.js";
import { editorAspects } from "./editor.js";
import { GraphQL } from "./grammar.js";
import { nameAspects } from "./names.js";
import { problems } from "./problems.js";
import { directiveRules } from "./rules/directives.js";
import { fragmentRules } from "./rules/fragments.js";
import { mergingRules } from "./rules/merging.js";
import { operationNames, selectionRules } from "./rules/selections.js";
import { typeSystemRules } from "./rules/type-system.js";
import { valueRules } from "./rules/values.js";
import { variableRules } from "./rules/variables.js";
import { wellFormed } from "./rules/well-formed.js";
import { schemaAspects } from "./schema.js";

/** Every aspect of {@link graphqlSemantics}, for weaving with rules of your own. */
export const graphqlAspects = [
  definitionAspects,
  schemaAspects,
  nameAspects,
  problems,
  wellFormed,
  typeSystemRules,
  directiveRules,
  operationNames,
  selectionRules,
  valueRules,
  fragmentRules,
  variableRules,
  mergingRules,
  editorAspects,
] as const;

/**
 * The name analysis and validation of a workspace of GraphQL files.
 *
 * @example
 * const files = ["type Query { a: Int }", "{ b }"].map((text) => graphqlLanguage.parse(text));
 * graphqlSemantics.decorate(GraphQL.nodes.Workspace({ files })).problems;
 */
export const graphqlSemantics = GraphQL.weave("graphql", graphqlAspects, { strict: true });
