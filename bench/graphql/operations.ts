/** Operations and fragments for a schema, as an application has them. */
import {
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
} from "graphql";

type Field = GraphQLField<unknown, unknown>;

/** Files of five operations and two fragments. Each file also spreads the fragments of an earlier one. */
export function operationFiles(schema: GraphQLSchema, count: number): Record<string, string> {
  let state = 1;
  function some<Item>(items: readonly Item[], most: number): Item[] {
    const keyed = items.map((item) => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return { item, key: state };
    });
    return keyed
      .sort((a, b) => a.key - b.key)
      .slice(0, most)
      .map(({ item }) => item);
  }

  const isPaged = (field: Field): boolean => field.args.some(({ name }) => name === "first");
  function selections(type: GraphQLObjectType, depth: number, indent: string): string {
    const fields = Object.values(type.getFields()).filter((field) => !field.args.some(isRequiredArgument));
    const leaves = some(
      fields.filter((field) => isLeafType(getNamedType(field.type))),
      3,
    ).map(({ name }) => name);
    const objects = some(
      fields.filter((field) => depth > 0 && isObjectType(getNamedType(field.type))),
      2,
    );
    const nested = objects.map((field) => {
      const inner = selections(getNamedType(field.type) as GraphQLObjectType, depth - 1, `${indent}  `);
      return `${field.name}${isPaged(field) ? "(first: $first)" : ""} {\n${inner}${indent}}`;
    });
    return [...(leaves.length > 0 ? leaves : ["__typename"]), ...nested].map((line) => `${indent}${line}\n`).join("");
  }

  const [repository, user] = ["Repository", "User"].map((name) => schema.getType(name)) as [
    GraphQLObjectType,
    GraphQLObjectType,
  ];
  const operation = (file: number, index: number): string => {
    const [type, variables, field] =
      index % 2 === 0
        ? [repository, "$owner: String!, $name: String!", "repository(owner: $owner, name: $name)"]
        : [user, "$login: String!", "user(login: $login)"];
    const spread = `...${type.name}Card${index < 2 ? file : file >> 1}`;
    return `query Page${file}_${index}(${variables}, $first: Int = 20, $full: Boolean!) {
  ${field} {
    ${spread} @include(if: $full)
    open: issues(first: $first, states: [OPEN], orderBy: { field: CREATED_AT, direction: DESC }) { totalCount }
${selections(type, 2, "    ")}  }
}
`;
  };
  const fragment = (file: number, type: GraphQLObjectType): string =>
    `fragment ${type.name}Card${file} on ${type.name} {\n${selections(type, 1, "  ")}}\n`;
  return Object.fromEntries(
    Array.from({ length: count }, (_, file) => {
      const definitions = [0, 1, 2, 3, 4].map((index) => operation(file, index));
      return [`page${file}.graphql`, [...definitions, fragment(file, repository), fragment(file, user)].join("\n")];
    }),
  );
}
