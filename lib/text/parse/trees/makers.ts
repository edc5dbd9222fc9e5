/** From a rule's pattern to a function that makes its nodes out of the entries on the parser's stack. */
import { canGenerateCode, generate, quote } from "../../../grammar/code-generation.js";
import type { Constructor } from "../../../grammar/constructors.js";
import type { Production } from "../../define/lalr/productions.js";
import { isSpread, type Pattern } from "../../define/pattern.js";
import type { HolePart } from "../../define/template.js";
import { InnerOrigin, type Origin, ParsedNode } from "./origins.js";

/** The production's symbols have the values from `base` up. */
export type Maker<Context> = (values: readonly unknown[], base: number, context: Context, key: number) => unknown;

export type Constructors = Readonly<Record<string, Constructor>>;

type NodePattern = Pattern & { readonly kind: "node" };

type NodeMaker<Context> = (
  pattern: NodePattern,
  fields: readonly (readonly [string, Maker<Context>])[],
) => Maker<Context>;

/** The index of a hole's symbol. An option that is absent, or an empty list, has none. */
const indexOf = ({ fills }: Production, { index }: HolePart): number | undefined =>
  fills.find(({ hole }) => hole === index)?.at;

function interpreted<Context>(production: Production, pattern: Pattern, node: NodeMaker<Context>): Maker<Context> {
  const inner = (part: Pattern): Maker<Context> => interpreted(production, part, node);
  switch (pattern.kind) {
    case "hole": {
      const at = indexOf(production, pattern.hole);
      if (at === undefined) return () => (pattern.hole.list ? [] : undefined);
      return (values, base) => values[base + at];
    }
    case "value":
      return () => pattern.value;
    case "list": {
      const items = pattern.items.map((item) => ({ make: inner(item), isMany: isSpread(item) }));
      return (...given) => items.flatMap(({ make, isMany }) => (isMany ? make(...given) : [make(...given)]));
    }
    case "node":
      return node(
        pattern,
        pattern.fields.map(([name, field]) => [name, inner(field)]),
      );
  }
}

function generated(production: Production, tag: string): Maker<Origin> {
  const constants: Record<string, unknown> = { ParsedNode, InnerOrigin };
  const lines: string[] = [];
  function constant(value: unknown): string {
    const name = `constant${Object.keys(constants).length}`;
    constants[name] = value;
    return name;
  }

  function expression(pattern: Pattern): string {
    if (pattern.kind === "value") return constant(pattern.value);
    if (pattern.kind === "list")
      return `[${pattern.items.map((item) => (isSpread(item) ? "..." : "") + expression(item))}]`;
    if (pattern.kind === "hole") {
      const at = indexOf(production, pattern.hole);
      return at === undefined ? (pattern.hole.list ? "[]" : "undefined") : `values[base + ${at}]`;
    }
    const fields = pattern.fields.map(([name, field]) => [quote(name), expression(field)]);
    const node = `node${lines.length}`;
    const origin = pattern === production.form.pattern ? "origin" : `new InnerOrigin(origin, ${constant(pattern)})`;
    lines.push(
      `const ${node} = new ParsedNode(${origin}, key); ${node}[${quote(tag)}] = ${quote(pattern.production)};`,
    );
    for (const [name, value] of fields) lines.push(`if ((value = ${value}) !== undefined) ${node}[${name}] = value;`);
    return node;
  }

  const result = expression(production.form.pattern);
  return generate(
    constants,
    `return (values, base, origin, key) => { let value; ${lines.join("\n")} return ${result}; };`,
  );
}

/** Makes nodes that know their origin. As with a grammar's constructors, a field that is `undefined` is left out. */
export function nodeMaker(production: Production, tag: string): Maker<Origin> {
  if (canGenerateCode()) return generated(production, tag);
  const top = production.form.pattern;
  return interpreted<Origin>(production, top, (pattern, fields) => (values, base, origin, key) => {
    const node = new ParsedNode(pattern === top ? origin : new InnerOrigin(origin, pattern), key);
    node[tag] = pattern.production;
    for (const [name, make] of fields) {
      const value = make(values, base, origin, key);
      if (value !== undefined) node[name] = value;
    }
    return node;
  });
}

/** Calls a function for each node of the pattern, children first. */
export function callingMaker(production: Production): Maker<Constructors> {
  return interpreted<Constructors>(
    production,
    production.form.pattern,
    (pattern, fields) => (values, base, all, key) => {
      const given: Record<string, unknown> = {};
      for (const [name, make] of fields) given[name] = make(values, base, all, key);
      const construct = all[pattern.production] as Constructor;
      return construct(given);
    },
  );
}
