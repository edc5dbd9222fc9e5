/** What the parser does at the end of a production: it gives tokens their values, checks them, and makes nodes. */
import { formatValue } from "../../../grammar/errors.js";
import type { Model, TerminalField } from "../../../grammar/model.js";
import type { Forms } from "../../define/forms.js";
import type { Production } from "../../define/lalr/productions.js";
import type { TokenKind } from "../../define/lexicon.js";
import type { Pattern } from "../../define/pattern.js";
import type { HolePart } from "../../define/template.js";
import type { Fault } from "../lexing/unreadable.js";
import { type Constructors, callingMaker, type Maker, nodeMaker } from "./makers.js";
import type { Origin } from "./origins.js";

/** A symbol of a production that is a token in a hole, or a list of them. */
export interface TokenFill {
  readonly at: number;
  readonly kind: TokenKind;
  readonly isList: boolean;
  /** The text of the token, if it is a literal. */
  readonly literal: string | undefined;
  /** The fields that it goes into and that might refuse its value. */
  readonly fields: readonly TerminalField[];
}

/** A pattern and all those within it. */
export function patternsIn(pattern: Pattern): Pattern[] {
  if (pattern.kind === "node") return [pattern, ...pattern.fields.flatMap(([, field]) => patternsIn(field))];
  return pattern.kind === "list" ? [pattern, ...pattern.items.flatMap(patternsIn)] : [pattern];
}

const holes = new WeakMap<Pattern, readonly HolePart[]>();

export function holesIn(pattern: Pattern): readonly HolePart[] {
  const found = holes.get(pattern) ?? patternsIn(pattern).flatMap((each) => (each.kind === "hole" ? [each.hole] : []));
  holes.set(pattern, found);
  return found;
}

function fieldsOf(model: Model, pattern: Pattern, hole: HolePart): TerminalField[] {
  return patternsIn(pattern).flatMap((node) => {
    if (node.kind !== "node") return [];
    const names = node.fields.filter(([, field]) => holesIn(field).includes(hole)).map(([name]) => name);
    const declared = model.productions.get(node.production)?.fields ?? [];
    return declared.filter((field) => field.kind === "terminal").filter(({ name }) => names.includes(name));
  });
}

function tokenFills({ model, lexicon }: Forms, { form, role, fills, parts, right }: Production): TokenFill[] {
  return fills.flatMap(({ at, token }) => {
    const hole = parts[at] as HolePart;
    const kind = lexicon.kinds.get(hole.symbol);
    if (!kind) return [];
    const terminal = lexicon.terminals[right[at] as number];
    const literal = terminal && !terminal.pattern ? terminal.name : undefined;
    const isSure = (field: TerminalField): boolean =>
      !kind.converts &&
      (field.custom ? literal !== undefined && field.literals?.includes(literal) === true : field.accepts(""));
    // Lists of one shape share their productions, so their items are checked when the rule ends.
    const fields = role === "rule" ? fieldsOf(model, form.pattern, hole).filter((field) => !isSure(field)) : [];
    return [{ at, kind, isList: !token, literal, fields }];
  });
}

export const invalid = ({ name, label = name }: TokenKind, offset: number, found: string, cause: unknown): Fault => {
  const reason = `invalid ${label.replace(/^(?:an?|the) /, "")}: ${cause instanceof Error ? cause.message : String(cause)}`;
  return { offset, reason, found, expected: [name] };
};

/** Throws if the grammar has no room for the value of one token. */
export function checkValue({ fields }: TokenFill, value: unknown): void {
  for (const field of fields) {
    if (value == null && (field.list ? field.holes : field.optional)) continue;
    if (!field.accepts(value)) throw new Error(`expected ${field.expected}, found ${formatValue(value)}`);
  }
}

export class Reduction {
  readonly tokens: readonly TokenFill[];
  /** Those of the tokens whose value is not simply their text, or has to be checked. */
  readonly converted: readonly TokenFill[];
  /** Whether it counts as a level of nesting. */
  readonly nests: boolean;
  /** Whether it makes nodes, rather than pass one on. */
  readonly makesNodes: boolean;
  readonly nodeCount: number;
  // Each of these is made when it is first called.
  makeNodes: Maker<Origin>;
  callConstructors: Maker<Constructors>;

  constructor(language: Forms, production: Production) {
    const { role, form } = production;
    this.tokens = tokenFills(language, production);
    this.converted = this.tokens.filter(({ kind, literal, fields }) => fields.length > 0 || (literal && kind.converts));
    this.nests = role === "rule" && form.parts.length > 1;
    this.makesNodes = role === "rule" && form.pattern.kind === "node";
    this.nodeCount = this.makesNodes ? patternsIn(form.pattern).filter(({ kind }) => kind === "node").length : 0;
    this.makeNodes = (...given) => {
      this.makeNodes = nodeMaker(production, language.model.tag);
      return this.makeNodes(...given);
    };
    this.callConstructors = (...given) => {
      this.callConstructors = callingMaker(production);
      return this.callConstructors(...given);
    };
  }
}
