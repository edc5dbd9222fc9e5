/** What a rule means: a tree of the abstract grammar with holes in it. Reading one checks it against the grammar. */
import { formatValue } from "../../grammar/errors.js";
import { type Field, isObject, type Model, mayLack, type RawNode } from "../../grammar/model.js";
import type { Lexicon } from "./lexicon.js";
import * as say from "./messages.js";
import type { Rule } from "./rule.js";
import { type Meaning, misuse, type Sketch, sketch } from "./stand-ins.js";
import type { HolePart } from "./template.js";

export type Pattern =
  | { readonly kind: "hole"; readonly hole: HolePart }
  | { readonly kind: "value"; readonly value: unknown }
  | { readonly kind: "list"; readonly items: readonly Pattern[] }
  | { readonly kind: "node"; readonly production: string; readonly fields: readonly (readonly [string, Pattern])[] };

/** Whether an item of a list pattern stands for all the items of a hole, as `tail` does in `[head, ...tail]`. */
export const isSpread = (item: Pattern): boolean => item.kind === "hole" && item.hole.list !== undefined;

/** What a pattern is checked against. */
export interface Vocabulary {
  readonly model: Model;
  /** The grammar that the rule was written for, which may lack fields that `model` has. */
  readonly original: Model;
  readonly lexicon: Lexicon;
  /** Each nonterminal to the productions that it may make. */
  readonly made: ReadonlyMap<string, ReadonlySet<string>>;
}

class PatternReader {
  private readonly used = new Set<HolePart>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly standIns: Sketch["standIns"],
    private readonly problems: string[],
  ) {}

  read(nonterminal: string, tree: unknown, holes: readonly HolePart[]): Pattern | undefined {
    const { model, made } = this.vocabulary;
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
    const unused = holes.filter((hole) => !this.used.has(hole));
    this.problems.push(...unused.map(({ label }) => `the hole '${label}' is not used, so it could not be printed`));
    return pattern;
  }

  /** Whether each value of a hole's symbol can be an item of the field. */
  private holds(field: Field, { symbol }: HolePart): boolean {
    if (field.kind === "terminal") return this.vocabulary.lexicon.kinds.has(symbol);
    const made = this.vocabulary.made.get(symbol);
    return made !== undefined && [...made].every((production) => field.productions.has(production));
  }

  private hole(hole: HolePart): Pattern {
    this.used.add(hole);
    return { kind: "hole", hole };
  }

  /** The pattern for one item of a field, or nothing if it does not fit. */
  private item(value: unknown, field: Field, optional: boolean): Pattern | undefined {
    const hole = this.standIns.get(value)?.hole;
    if (hole) {
      const fits = !hole.list && this.holds(field, hole) && (hole.group === undefined || optional);
      return fits ? this.hole(hole) : undefined;
    }
    if (value == null && optional) return { kind: "value", value };
    if (field.kind === "terminal") {
      if (!field.accepts(value)) return undefined;
      if (isObject(value)) this.problems.push(say.objectTerminal(field.name));
      return { kind: "value", value };
    }
    const production = isObject(value) ? value[this.vocabulary.model.tag] : undefined;
    if (typeof production !== "string" || !field.productions.has(production)) return undefined;
    return this.node(production, value as RawNode);
  }

  private field(value: unknown, field: Field): Pattern | undefined {
    if (!field.list) return this.item(value, field, mayLack(field));
    if (this.standIns.has(value)) return this.standIns.get(value)?.spread ? undefined : this.whole(value, field);
    if (!Array.isArray(value)) return value == null && field.optional ? { kind: "value", value } : undefined;
    const items = value.map((item) =>
      this.standIns.get(item)?.spread ? this.whole(item, field) : this.item(item, field, field.holes),
    );
    if (!items.every((item) => item !== undefined)) return undefined;
    return items.length === 1 && items.every(isSpread) ? items[0] : { kind: "list", items };
  }

  /** The pattern for all the items of a hole, or nothing if they do not fit the field. */
  private whole(standIn: unknown, field: Field): Pattern | undefined {
    const hole = this.standIns.get(standIn)?.hole;
    return hole?.list && this.holds(field, hole) ? this.hole(hole) : undefined;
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
      else if (value !== undefined)
        this.problems.push(say.wrongField(production, field.name, fieldText(field), this.text(value)));
      else if (!mayLack(field)) fields.push(...this.leftOut(production, field));
    }
    return { kind: "node", production, fields };
  }

  /** A value that a rule gives, in a message. A hole is written as a field would be. */
  private text(value: unknown): string {
    const hole = this.standIns.get(value)?.hole;
    if (hole) return `'${hole.symbol}${hole.list ? "[]" : hole.group === undefined ? "" : "?"}'`;
    if (Array.isArray(value)) return `[${value.map((item) => this.text(item)).join(", ")}]`;
    const production = isObject(value) ? value[this.vocabulary.model.tag] : undefined;
    return typeof production === "string" ? `'${production}'` : formatValue(value);
  }

  /** A field that must have a value, and has none. A list that an extension added is empty. */
  private leftOut(production: string, { name, list }: Field): [string, Pattern][] {
    const isOld = this.vocabulary.original.productions.get(production)?.fields.some((field) => field.name === name);
    if (isOld === false && list) return [[name, { kind: "list", items: [] }]];
    this.problems.push((isOld === false ? say.addedField : say.missingField)(production, name));
    return [];
  }
}

/** A field's declaration in a message. */
function fieldText(field: Field): string {
  if (field.kind === "terminal" && field.custom) return field.expected;
  const item = field.expected.replace(field.kind === "terminal" ? /^a / : "", "").replaceAll(" or ", " | ");
  return `'${item}${field.holes ? "?" : ""}${field.list ? "[]" : ""}${field.optional ? "?" : ""}'`;
}

/** The pattern of a rule, or nothing if there are problems. */
export function readPattern(
  vocabulary: Vocabulary,
  rule: Rule,
  holes: readonly HolePart[],
  problems: string[],
): Pattern | undefined {
  const { nonterminal, meaning } = rule;
  const named: Meaning = (values) => {
    if (meaning !== undefined) return { ...values, [vocabulary.model.tag]: meaning };
    return holes.length === 1 ? Object.values(values)[0] : undefined;
  };
  try {
    const build = typeof meaning === "function" ? (meaning as Meaning) : named;
    const first = sketch(build, holes);
    const problem = build === named ? undefined : misuse(vocabulary.lexicon, build, holes, first);
    if (problem) throw new Error(problem);
    return new PatternReader(vocabulary, first.standIns, problems).read(nonterminal, first.tree, holes);
  } catch (error) {
    problems.push(error instanceof Error ? error.message : String(error));
    return undefined;
  }
}
