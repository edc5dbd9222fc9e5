import { graphqlLanguage } from "./syntax.js";

/** What every schema has without saying so. `__Meta` is only extended, so it is no type: it holds the meta-fields. */
export const builtIns = graphqlLanguage.parse(`
  scalar Int  scalar Float  scalar String  scalar Boolean  scalar ID

  directive @skip(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
  directive @include(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
  directive @deprecated(reason: String = "No longer supported")
    on FIELD_DEFINITION | ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | ENUM_VALUE | DIRECTIVE_DEFINITION
  directive @specifiedBy(url: String!) on SCALAR
  directive @oneOf on INPUT_OBJECT

  extend type __Meta { __typename: String!, __schema: __Schema!, __type(name: String!): __Type }

  type __Schema {
    description: String, types: [__Type!]!, queryType: __Type!, mutationType: __Type, subscriptionType: __Type
    directives(includeDeprecated: Boolean! = false): [__Directive!]!
  }
  type __Type {
    kind: __TypeKind!, name: String, description: String, specifiedByURL: String, isOneOf: Boolean
    interfaces: [__Type!], possibleTypes: [__Type!], ofType: __Type
    fields(includeDeprecated: Boolean = false): [__Field!]
    enumValues(includeDeprecated: Boolean = false): [__EnumValue!]
    inputFields(includeDeprecated: Boolean = false): [__InputValue!]
  }
  type __Field {
    name: String!, description: String, isDeprecated: Boolean!, deprecationReason: String, type: __Type!
    args(includeDeprecated: Boolean = false): [__InputValue!]!
  }
  type __InputValue {
    name: String!, description: String, isDeprecated: Boolean!, deprecationReason: String, type: __Type!
    defaultValue: String
  }
  type __EnumValue { name: String!, description: String, isDeprecated: Boolean!, deprecationReason: String }
  type __Directive {
    name: String!, description: String, isDeprecated: Boolean!, deprecationReason: String, isRepeatable: Boolean!
    locations: [__DirectiveLocation!]!, args(includeDeprecated: Boolean = false): [__InputValue!]!
  }
  enum __TypeKind { SCALAR, OBJECT, INTERFACE, UNION, ENUM, INPUT_OBJECT, LIST, NON_NULL }
  enum __DirectiveLocation {
    QUERY, MUTATION, SUBSCRIPTION, FIELD, FRAGMENT_DEFINITION, FRAGMENT_SPREAD, INLINE_FRAGMENT, VARIABLE_DEFINITION
    SCHEMA, SCALAR, OBJECT, FIELD_DEFINITION, ARGUMENT_DEFINITION, INTERFACE, UNION, ENUM, ENUM_VALUE, INPUT_OBJECT
    INPUT_FIELD_DEFINITION, DIRECTIVE_DEFINITION
  }
`);
