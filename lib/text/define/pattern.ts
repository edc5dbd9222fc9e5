/** What a rule means: a tree of the abstract grammar with holes in it. Reading one checks it against the grammar. */
import { type Field, isObject, type Model, type RawNode } from "../../grammar/model.js";
import type { Rule } from "./definition.js";
import type { TokenKind } from "./lexicon.js";
import * as say from "./messages.js";
import type { HolePart } from "./template.js";

export type Pattern =
  | { readonly kind: "hole"; readonly hole: HolePart }
  | { readonly kind: "value"; readonly value: unknown }
  | { readonly kind: "list"; readonly items: readonly Pattern[] }
  | { readonly kind: "node"; readonly production: string; readonly fields: readonly (readonly [string, Pattern])[] };

/** What a pattern is checked against. */
export interface Vocabulary {
  readonly model: Model;
  readonly tokens: ReadonlyMap<string, TokenKind>;
  /** Each nonterminal to the productions that it may make. */
  readonly made: ReadonlyMap<string, ReadonlySet<string>>;
}

const COMPUTES = "a rule's function is given stand-ins, which it may put into nodes but not look into or compute with";

function standIn(): object {
  const refuse = (): never => {
    throw new Error(COMPUTES);
  };
  return new Proxy({}, { get: refuse, has: refuse, ownKeys: refuse });
}

class PatternReader {
  private readonly standIns: ReadonlyMap<unknown, HolePart>;
  private readonly used = new Set<HolePart>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly holes: readonly HolePart[],
    private readonly problems: string[],
  ) {
    this.standIns = new Map(holes.map((hole) => [standIn(), hole]));
  }

  read({ nonterminal, meaning }: Rule): Pattern | undefined {
    const { model, made } = this.vocabulary;
    const values = Object.fromEntries([...this.standIns].map(([value, { label }]) => [label, value]));
    let tree: unknown = this.holes.length === 1 ? Object.values(values)[0] : undefined;
    if (typeof meaning === "function") tree = meaning(values);
    else if (meaning !== undefined) tree = { ...values, [model.tag]: meaning };

    const productions = made.get(nonterminal) ?? new Set();
    const place = { kind: "child", list: false, optional: false, holes: false, productions } as Field;
    const pattern = this.item(tree, place, false);
    if (!pattern) {
      const production = isObject(tree) && !this.standIns.has(tree) ? String(tree[model.tag]) : undefined;
      if (production === undefined) this.problems.push(say.needsOneHole(nonterminal));
      else if (model.productions.has(production)) this.problems.push(say.wrongResult(nonterminal, production));
      else this.problems.push(say.unknownProduction(production));
    }
    if (this.problems.length > 0) return undefined;
    const unused = this.holes.filter((hole) => !this.used.has(hole));
    this.problems.push(...unused.map(({ label }) => `the hole '${label}' is not used, so it could not be printed`));
    return pattern;
  }

  /** Whether each value of a hole's symbol can be an item of the field. */
  private holds(field: Field, { symbol }: HolePart): boolean {
    if (field.kind === "terminal") return this.vocabulary.tokens.has(symbol);
    const made = this.vocabulary.made.get(symbol);
    return made !== undefined && [...made].every((production) => field.productions.has(production));
  }

  private hole(hole: HolePart): Pattern {
    this.used.add(hole);
    return { kind: "hole", hole };
  }

  /** The pattern for one item of a field, or nothing if it does not fit. */
  private item(value: unknown, field: Field, optional: boolean): Pattern | undefined {
    const hole = this.standIns.get(value);
    if (hole) {
      const fits = !hole.list && this.holds(field, hole) && (hole.group === undefined || optional);
      return fits ? this.hole(hole) : undefined;
    }
    if (value == null && optional) return { kind: "value", value };
    if (field.kind === "terminal") return field.accepts(value) ? { kind: "value", value } : undefined;
    const production = isObject(value) ? value[this.vocabulary.model.tag] : undefined;
    if (typeof production !== "string" || !field.productions.has(production)) return undefined;
    return this.node(production, value as RawNode);
  }

  private field(value: unknown, field: Field): Pattern | undefined {
    if (!field.list) return this.item(value, field, mayBeMissing(field));
    const hole = this.standIns.get(value);
    if (hole) return hole.list && this.holds(field, hole) ? this.hole(hole) : undefined;
    if (!Array.isArray(value)) return value == null && field.optional ? { kind: "value", value } : undefined;
    const items = value.map((item) => this.item(item, field, field.holes));
    return items.every((item) => item !== undefined) ? { kind: "list", items } : undefined;
  }

  private node(production: string, node: RawNode): Pattern {
    const { productions, tag } = this.vocabulary.model;
    const declared = productions.get(production)?.fields ?? [];
    const unknown = Object.keys(node).filter((key) => key !== tag && !declared.some(({ name }) => name === key));
    this.problems.push(...unknown.map((name) => say.unknownField(production, name)));
    const fields: [string, Pattern][] = [];
    for (const field of declared) {
      const value = node[field.name];
      const pattern = value === undefined ? undefined : this.field(value, field);
      if (pattern) fields.push([field.name, pattern]);
      else if (value !== undefined) this.problems.push(say.wrongField(production, field.name));
      else if (!mayBeMissing(field)) this.problems.push(say.missingField(production, field.name));
    }
    return { kind: "node", production, fields };
  }
}

function mayBeMissing(field: Field): boolean {
  try {
    return field.optional || (field.kind === "terminal" && field.custom && field.accepts(undefined));
  } catch {
    return false; // The user's test of a terminal did not expect `undefined`.
  }
}

/** The pattern of a rule, or nothing if there are problems. */
export function readPattern(
  vocabulary: Vocabulary,
  rule: Rule,
  holes: readonly HolePart[],
  problems: string[],
): Pattern | undefined {
  try {
    return new PatternReader(vocabulary, holes, problems).read(rule);
  } catch (error) {
    problems.push(error instanceof Error ? error.message : String(error));
    return undefined;
  }
}
