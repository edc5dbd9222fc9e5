/** A language of entities that refer to each other by name, and programs in it. */
import { collection, grammar, itemsWith, type Ref, syn } from "attrigram";
import { language } from "attrigram/text";

const Entities = grammar(
  {
    Start: { Model: { entities: "Entity[]" } },
    Part: {
      Entity: { name: "string", parent: "Use?", features: "Feature[]" },
      Feature: { name: "string", type: "Use" },
      Use: { name: "string" },
    },
  },
  { start: "Start" },
);

export const entityLanguage = language(Entities, {
  tokens: { name: /[A-Za-z_]\w*/ },
  rules: (rule) => [
    rule("Start", "<entities:Entity*\n>", "Model"),
    rule("Entity", "entity <name>[[ extends <parent:Use>]] {\n  <features:Feature*\n>\n}", "Entity"),
    rule("Feature", "<name>: <type:Use>", "Feature"),
    rule("Use", "<name>", "Use"),
  ],
});

const names = Entities.attributes({
  /** The first entity that has this name. */
  entity: syn<Ref<"Entity"> | undefined>().on("Use", "Entity"),
  errors: collection<{ readonly message: string; readonly at: Ref<"Use" | "Entity"> }>().on("Model"),
});

const errors = names.contribute("errors", {
  Use: (n) => (n.entity ? [] : [{ message: `unknown entity '${n.name}'`, at: n }]),
  Entity: (n) => (n.entity === n ? [] : [{ message: `'${n.name}' is declared twice`, at: n }]),
});

export const withItems = Entities.weave("entities", [
  names.each("entity", ["Use", "Entity"], (n) => itemsWith(n.$root, "entities", "name", n.name)[0]),
  errors,
]);

const tables = names.attributes({
  table: syn<ReadonlyMap<string, Ref<"Entity">>>().on("Model"),
  lookup: syn<Ref<"Entity"> | undefined, [name: string]>({ arity: 1 }).on("Model"),
});

/** The same, with a `Map` of all the names. */
export const withMap = Entities.weave("entities by a map", [
  tables.define("table", { Model: (n) => new Map(n.entities.toReversed().map((entity) => [entity.name, entity])) }),
  tables.define("lookup", { Model: (n, name) => n.table.get(name) }),
  tables.each("entity", ["Use", "Entity"], (n) => n.$root.lookup(n.name)),
  errors,
]);

/** Ten lines and nine references for each entity. Nine others refer to each. */
export function entityProgram(count: number): string {
  const other = (entity: number, at: number): string => `E${(entity + 37 * at + 1) % count}`;
  const features = (entity: number): string[] =>
    Array.from({ length: 8 }, (_, at) => `  f${at}: ${other(entity, at)}\n`);
  return Array.from(
    { length: count },
    (_, at) => `entity E${at} extends ${other(at, 8)} {\n${features(at).join("")}}\n`,
  ).join("");
}
