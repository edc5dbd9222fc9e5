export { check, type Diagnostic } from "./check.js";
export { type Document, GraphQL, GraphQLDocument } from "./grammar.js";
export { checks, type Problem } from "./problems.js";
export { graphqlAspects, graphqlSemantics } from "./semantics.js";
export { stringValue } from "./strings.js";
export { graphqlLanguage } from "./syntax.js";
