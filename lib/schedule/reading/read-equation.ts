/** What an equation uses: as its author stated it, or else as its source shows. */
import type { UserFunction } from "../../attributes/aspect.js";
import type { Weave } from "../../attributes/weave.js";
import type { ChildField } from "../../grammar/model.js";
import { type Atom, type Cursor, DATA, HIGHER_INDEX, LOWER_INDEX, OWN_INDEX } from "./atoms.js";
import { Flows, newCursor } from "./flows.js";
import { Scope } from "./scopes.js";
import type { Selection } from "./selection.js";
import { type Source, sourceOf } from "./source.js";
import { statementOf } from "./stated.js";
import { walk, walkFunction } from "./walker.js";

/** Where an equation stands. */
export interface Setting {
  readonly weave: Weave;
  /** What its first parameter can be a cursor on. */
  readonly productions: ReadonlySet<string>;
  /** For an inherited equation, the field that holds the child. */
  readonly field?: ChildField | undefined;
  /** The number of arguments before the child; `undefined` if it is only known that there are some. */
  readonly arity: number | undefined;
}

/** What is read from each cursor. */
export interface Uses {
  readonly self: Selection;
  /** `undefined` if the equation does not take the child. */
  readonly child?: Selection | undefined;
  /** Items before and after the child in its list, which the equation picks by `$index`. */
  readonly earlier?: Selection;
  readonly later?: Selection;
  /** Whether plain objects with just these members can stand in for the cursors. */
  readonly plain: boolean;
}

export interface Reading extends Uses {
  /** Why it may use more than this. */
  readonly opaque?: { readonly kind: "escape" | "reference"; readonly reason: string } | undefined;
  /** The attributes whose values may end up in its own. */
  readonly passes?: readonly string[];
  /** Attribute to an attribute that is read from its value. */
  readonly through?: ReadonlyMap<string, string>;
  /** How long a list of cursors must be for each fixed index in it to find an item. */
  readonly leastLength?: number;
}

function readSource(source: Source, { weave, productions, field, arity }: Setting): Reading {
  const { params, body } = source.node;
  const own = newCursor(new Map(), productions);
  const flows = new Flows(weave, source, own);
  const sibling = (): Cursor => newCursor(new Map(), field?.productions ?? new Set());
  const [child, lower, higher] = [sibling(), sibling(), sibling()];
  const takesChild = field && (params.length > 1 || params[0]?.type === "RestElement");
  if (takesChild && field.list) {
    const items = new Map<Atom, Cursor>([
      [LOWER_INDEX, lower],
      [OWN_INDEX, child],
      [HIGHER_INDEX, higher],
    ]);
    flows.around = { field: field.name, items };
  }

  const context = { flows, scope: new Scope(), give: () => {}, walk };
  const equation = walkFunction(source.node, context);
  flows.store(equation.args, [own], 0);
  if (arity !== 0) for (let at = 1; at <= (arity ?? params.length); at++) flows.store(equation.args, [DATA], at);
  const childAt = arity === undefined ? params.map((_, at) => at + 2) : [arity + 1];
  if (takesChild) for (const at of childAt) flows.store(equation.args, [child], at);

  let opaque: Reading["opaque"];
  let result: readonly Atom[] = [];
  do {
    flows.changed = false;
    walkFunction(source.node, context);
    if (flows.problem) opaque ??= { kind: "escape", reason: flows.problem };
    result = flows.escape([...equation.result], body, "a cursor is returned by");
    if (flows.problem) opaque ??= { kind: "reference", reason: flows.problem };
  } while (flows.changed && !flows.endless);

  if (flows.endless) return { self: new Map(), plain: false, opaque };
  return {
    ...{ self: own.selection, child: takesChild ? child.selection : undefined },
    ...{ earlier: lower.selection, later: higher.selection, plain: flows.plain, opaque, through: flows.through },
    leastLength: flows.leastLength,
    passes: result.flatMap((atom) => (atom.kind === "data" ? (atom.attribute ?? []) : [])),
  };
}

export function readEquation(run: UserFunction, setting: Setting): Reading {
  const stated = statementOf(run);
  if (stated) {
    // A statement answers for cursors that escape, but a value that is a cursor stays a reference.
    const { opaque, passes = [] } = readEquation(stated.equation, setting);
    const { self, child } = stated;
    return {
      self,
      child: setting.field && child,
      plain: false,
      passes,
      opaque: opaque?.kind === "reference" ? opaque : undefined,
    };
  }
  const source = sourceOf(run);
  if (source) return readSource(source, setting);
  return { self: new Map(), plain: false, opaque: { kind: "escape", reason: "it has no source that can be read" } };
}
