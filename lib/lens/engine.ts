/** The untyped lens: two models and rules as data. `lens.ts` is its typed front, and `text/` prints through it. */
import { canGenerateCode } from "../grammar/code-generation.js";
import { refuse, TreeError } from "../grammar/errors.js";
import type { ChildField, Model, RawNode } from "../grammar/model.js";
import { validateTree } from "../grammar/validate.js";
import { align } from "./align.js";
import { bracketsOf, Chains } from "./chains.js";
import { inexpressible, uncovered } from "./coverage.js";
import { sameTree } from "./equality.js";
import { Failure } from "./failures.js";
import { Reader } from "./get.js";
import { type GeneratedGet, generateGet } from "./get-code.js";
import { inverse } from "./inverse.js";
import { Views } from "./links.js";
import { Origins } from "./origins.js";
import { Putter } from "./put.js";
import { type Repair, Repairs } from "./repairs.js";
import { type CheckedRule, checkRules, type Rule } from "./rules.js";
import { Spot, walk } from "./spots.js";
import { cached, type Preference, Rulebook, type Target } from "./targets.js";

export type { Rule } from "./rules.js";

export interface Definition {
  readonly name: string;
  readonly source: Model;
  readonly view: Model;
  readonly rules: readonly Rule[];
}

export interface RawPutOptions {
  readonly prefer?: Preference | undefined;
  readonly repair?: Repair | undefined;
}

/** A lens between one source place and one view place. */
export class RawLens {
  private readonly views: Views;
  /** For each result of `get`, its source, and once it has been asked for, the source of each of its nodes. */
  private readonly results = new WeakMap<object, { readonly source: RawNode; links?: Map<unknown, RawNode> }>();
  private generated: GeneratedGet | undefined;

  constructor(
    private readonly target: Target,
    private readonly brackets: () => ReadonlySet<CheckedRule>,
  ) {
    this.views = new Views(target.book.view);
  }

  get(source: unknown): RawNode {
    const view = this.translate(source, new Reader(this.target, source));
    this.views.remember(source as RawNode, view);
    this.results.set(view, { source: source as RawNode });
    return view;
  }

  put(view: unknown, source?: unknown, { prefer = "specific", repair }: RawPutOptions = {}): RawNode {
    const { target } = this;
    const root = this.spotOf(view);
    const reader = new Reader(target, source);
    let origins: Origins | undefined;
    if (source === undefined) walk(root, () => true);
    else {
      const old = this.spotOf(this.views.recall(source as RawNode, this.translate(source, reader), root.node));
      origins = new Origins(reader, old, { node: source as RawNode, target });
      align(root, old);
    }

    const repairs = repair && new Repairs(repair, root);
    const context = { reader, origins, prefer, repairs, chains: new Chains(this.brackets()) };
    const plain = new Putter(context);
    let result = plain.put(root, target);
    if (result instanceof Failure && repair) result = new Putter(context, plain).put(root, target);
    if (result instanceof Failure) throw result.toError();
    if (result !== source) this.views.remember(result, root.node);
    return result;
  }

  /** The source node whose rule made `node`, a node of `view`; `undefined` unless `view` is a result of `get`. */
  sourceOf(node: unknown, view: unknown): RawNode | undefined {
    const result = this.results.get(view as object);
    if (result) result.links ??= this.link(view, result.source);
    return result?.links?.get(node);
  }

  inverse(prefer: Preference = "specific"): string[] {
    return inverse(this.target, prefer);
  }

  private translate(source: unknown, reader: Reader): RawNode {
    if (!canGenerateCode()) return reader.get(source, this.target);
    this.generated ??= generateGet(this.target);
    return this.generated(source, 0, reader);
  }

  private link(view: unknown, source: RawNode): Map<unknown, RawNode> {
    const { target } = this;
    const links = new Map<unknown, RawNode>();
    const reader = new Reader(target, source);
    if (!sameTree(target.book.view, this.translate(source, reader), view)) return links;
    const root = this.spotOf(view);
    const origins = new Origins(reader, root, { node: source, target });
    walk(root, (spot) => {
      links.set(spot.node, origins.of(spot)?.core.node ?? (links.get(spot.parent?.node) as RawNode));
      return true;
    });
    return links;
  }

  private spotOf(view: unknown): Spot {
    const { book, view: place } = this.target;
    const refuse = (): never => {
      validateTree(book.view, view, place);
      throw new TreeError([], place.expected, "a tree that changes while it is read");
    };
    return new Spot({ model: book.view, refuse }, view, place);
  }
}

export interface Engine {
  readonly rules: readonly CheckedRule[];
  /** The lens from the source nodes that one field takes to the view nodes that another takes. */
  between(source: ChildField, view: ChildField): RawLens;
  /** A sentence for each source production that `get` can meet, from the start, and has no rule for. */
  uncovered(required?: readonly string[]): string[];
  /** The view productions that nothing can put back. */
  inexpressible(): string[];
}

/** Checks each rule against the two grammars. Throws a `GrammarError`. */
export function engine({ name, source, view, rules }: Definition): Engine {
  const problems: string[] = [];
  const book = new Rulebook(source, view, checkRules(rules, source, view, problems));
  refuse(`invalid lens '${name}'`, problems);
  const start = book.between(source.start, view.start);
  const lenses = new Map<Target, RawLens>();
  return {
    rules: book.rules,
    between(from, to) {
      const target = book.between(from, to);
      let brackets: ReadonlySet<CheckedRule> | undefined;
      return cached(lenses, target, () => new RawLens(target, () => (brackets ??= bracketsOf(start, target))));
    },
    uncovered: (required = []) => uncovered(start, required),
    inexpressible: () => inexpressible(start),
  };
}
