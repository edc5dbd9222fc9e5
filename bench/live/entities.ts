/** A language of entities that refer to each other by name, and programs in it. */
import { grammar, syn } from "attrigram";
import { namespace } from "attrigram/names";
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

const names = namespace(Entities, "entity", { declares: { Entity: "name" }, uses: { Use: "name" } });
const checks = names.signature.attributes({
  errors: syn<readonly { readonly message: string; readonly node: object }[]>().on("Model"),
});

export const entitySemantics = Entities.weave(
  "entities",
  [names.aspects, checks.define("errors", { Model: (n) => n.entityProblems })],
  { strict: true },
);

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
