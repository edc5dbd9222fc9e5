/** What a user says of a language, and how the compiler and the run time check it. */
import type { RequiredKeysOf } from "type-fest";
import type { Cursors } from "../attributes/types/cursor-types.js";
import type { ArgsOf, Occurrences, OfKind, ValueOf } from "../attributes/types/declared-types.js";
import type { sorts } from "../attributes/types/references.js";
import type { Weave } from "../attributes/weave.js";
import { readInputs, weaveOf } from "../evaluator/woven.js";
import { formatValue, refuse } from "../grammar/errors.js";
import { isObject, type RawNode } from "../grammar/model.js";
import { type Check, callback, checkOptions, checkValue, mustBe, string } from "../grammar/options.js";
import type { RootNode } from "../grammar/types/node-types.js";
import type { AnyTable, FieldsOf, Lookup, Members, Productions } from "../grammar/types/table.js";
import type { Language } from "../text/index.js";
import type { Woven } from "../types/index.js";
import { kinds, type SymbolKind } from "./kinds.js";

/** An item of the attribute that `problems` names. */
export interface Problem {
  readonly message: string;
  /** The cursor or the node at fault. */
  readonly node: object;
  /** The field of that node, if the fault is no wider. */
  readonly field?: string | undefined;
  /** `"error"` if it is left out. */
  readonly severity?: "error" | "warning" | "information" | "hint" | undefined;
  /** The name of the rule, which editors show as the diagnostic's code. */
  readonly rule?: string | undefined;
}

/** Any `Ref`. */
interface AnyReference {
  readonly [sorts]: object;
}

/** The attributes that take no arguments and whose values are of the type `V`. */
type Giving<D, V> = {
  [A in keyof D]: [ArgsOf<D, A>, ValueOf<D, A>] extends [readonly [], V]
    ? Exclude<A, OfKind<D, "higher-order">>
    : never;
}[keyof D] &
  string;

/** Those of the attributes `A` that occur on the root. */
type OnRoot<G extends AnyTable, D, A> = A extends unknown
  ? [Members<G, G["start"]>] extends [Occurrences<G, D, A>]
    ? A
    : never
  : never;

/** The productions that hold a name in the field `F`. */
type Named<G extends AnyTable, F, P = Productions<G>> = P extends unknown
  ? F extends keyof FieldsOf<G, P>
    ? Lookup<FieldsOf<G, P>, F> extends "string" | "string?"
      ? P
      : never
    : never
  : never;

/** Those of the attributes `A` that occur only on the productions `P`. */
type OnlyOn<G extends AnyTable, D, A, P> = A extends unknown ? ([Occurrences<G, D, A>] extends [P] ? A : never) : never;

/** One attribute, or several for different productions. */
type OneOrMore<A> = A | readonly A[];

/** Which attributes an editor is served from. `G` is the grammar, `D` its attributes, and `F` the field for names. */
export interface Features<G extends AnyTable, D, F> {
  /** How the names of the language's files end, as in `[".tig"]`. */
  readonly extensions: readonly string[];
  /** The editor's name for the language, by which a text with no such ending is known. The default is the weave's name. */
  readonly languageId?: string;
  /** The attribute of the root that lists the problems. */
  readonly problems?: OnRoot<G, D, Giving<D, readonly Problem[]>>;
  /** The attribute of a use that refers to its declaration, or lists several that must share their name. */
  readonly declaration?: OneOrMore<
    OnlyOn<G, D, Giving<D, AnyReference | readonly AnyReference[] | undefined>, Named<G, F>>
  >;
  /** The attribute of a use that lists what could be named there: declarations, or bare names. */
  readonly names?: OneOrMore<Giving<D, readonly (AnyReference | string)[] | ReadonlySet<AnyReference | string>>>;
  /** The attribute that describes a node. A use that has none shows that of its declaration. */
  readonly hover?: OneOrMore<Giving<D, string | undefined>>;
  /** The productions that are declarations, and what each declares. */
  readonly symbols?: { readonly [P in Named<G, F> & string]?: SymbolKind };
  /** Rewrites by their titles. Each is offered the nodes around the caret, and returns the whole new tree or nothing. */
  readonly actions?: { readonly [title: string]: (n: Cursors<G, D, Productions<G>>) => RootNode<G> | undefined };
}

/** Makes one tree of all the files. It is needed if a file's tree is not one of the woven grammar. */
type Joining<File, Root> = [File] extends [Root]
  ? { readonly workspace?: (files: File[]) => Root }
  : { readonly workspace: (files: File[]) => Root };

/** The values of the inputs, which are needed if one of them is. */
type WithInputs<Inputs> = [RequiredKeysOf<Inputs & object>] extends [never]
  ? { readonly inputs?: Inputs }
  : { readonly inputs: Inputs };

/** A language that `serve` can serve. Made by {@link service}. */
export interface Service {
  readonly extensions: readonly string[];
}

/** A service as the run time sees it. */
export interface RawService extends Service {
  readonly language: Language<AnyTable>;
  readonly woven: object;
  readonly weave: Weave;
  readonly languageId: string;
  readonly nameField: string;
  readonly problems: string | undefined;
  /** For each feature, a production to its attribute. */
  readonly declaration: ReadonlyMap<string, string>;
  readonly names: ReadonlyMap<string, string>;
  readonly hover: ReadonlyMap<string, string>;
  readonly symbols: ReadonlyMap<string, SymbolKind>;
  readonly actions: ReadonlyMap<string, (n: object) => RawNode | undefined>;
  readonly workspace: ((files: object[]) => object) | undefined;
  readonly inputs: unknown;
}

const services = new WeakSet<object>();

export const isService = (value: unknown): value is RawService => isObject(value) && services.has(value);

const isExtension = (text: unknown): boolean => typeof text === "string" && /^\.[^/]+$/.test(text);
const extensions = mustBe('a list such as [".tig"]', (list) => Array.isArray(list) && list.every(isExtension));

/** Checks each entry of an object. */
const entries =
  (check: (what: string, key: string, value: unknown) => string[]): Check =>
  (what, value) =>
    isObject(value)
      ? Object.entries(value).flatMap(([key, item]) => check(`'${key}' in ${what}`, key, item))
      : [`${what} must be an object, not ${formatValue(value)}`];

function checkFeatures({ model, attributes }: Weave, features: RawNode, nameField: unknown): void {
  const isNamed = (production: string): boolean =>
    model.productions.get(production)?.fields.some(({ name, kind }) => name === nameField && kind === "terminal") ??
    false;
  const attribute =
    (fault?: (occurrences: ReadonlySet<string>) => string | undefined): Check =>
    (what, value) =>
      [value].flat().flatMap((name) => {
        const found = attributes.get(name as string);
        if (!found) return [`${what} names ${formatValue(name)}, which is not an attribute`];
        const why = found.parameterised ? "takes arguments" : fault?.(found.occurrences);
        return why ? [`${what} names '${found.name}', which ${why}`] : [];
      });
  const onRoot = attribute((on) =>
    [...model.start.productions].every((it) => on.has(it)) ? undefined : "the root lacks",
  );
  const kind = mustBe(`one of ${Object.keys(kinds).join(", ")}`, (value) => Object.hasOwn(kinds, String(value)));
  const unnamed = `a production with no field '${nameField}'`;
  checkOptions(
    features,
    {
      extensions,
      languageId: string,
      nameField: string,
      problems: (what, value) => (typeof value === "string" ? onRoot : string)(what, value),
      declaration: attribute((on) => ([...on].every(isNamed) ? undefined : `occurs on ${unnamed}`)),
      names: attribute(),
      hover: attribute(),
      symbols: entries((what, key, value) =>
        isNamed(key) ? kind(what, value) : [`${what} is no production, or ${unnamed}`],
      ),
      actions: entries((what, _title, value) => callback(what, value)),
      workspace: callback,
      inputs: mustBe("an object", isObject),
    },
    "service",
  );
  checkValue("the option 'extensions' of service", features.extensions, extensions);
}

/**
 * Says which attributes of a woven grammar serve an editor, for {@link serve}. The compiler checks that they fit.
 *
 * @example
 * const tiger = service(tigerLanguage, tigerSemantics, {
 *   extensions: [".tig"],
 *   problems: "errors",
 *   declaration: ["decl", "typeDecl"],
 *   symbols: { FunctionDecl: "function", VarDecl: "variable" },
 * });
 */
export function service<
  L extends AnyTable,
  Tokens,
  Extra,
  Inputs,
  G extends AnyTable,
  D,
  const F extends string = "name",
>(
  language: Language<L, Tokens, Extra>,
  semantics: Woven<Inputs, G, D>,
  features: NoInfer<Features<G, D, F> & Joining<RootNode<L>, RootNode<G>> & WithInputs<Inputs>> & {
    /** The field in which uses and declarations hold their name. The default is `"name"`. */
    readonly nameField?: F;
  },
): Service;
export function service(language: object, woven: object, given: object): Service {
  const isLanguage = isObject(language) && typeof language.open === "function";
  refuse("not a language", isLanguage ? [] : [`expected the result of language(), found ${formatValue(language)}`]);
  const weave = weaveOf(woven);
  const features = given as RawNode;
  const nameField = features?.nameField ?? "name";
  checkFeatures(weave, features, nameField);
  readInputs(weave, features.inputs);
  const byProduction = (names: unknown): Map<string, string> =>
    new Map(
      ([names ?? []].flat() as string[])
        .toReversed()
        .flatMap((name) => [...(weave.attributes.get(name)?.occurrences ?? [])].map((on) => [on, name] as const)),
    );
  const made = {
    ...features,
    ...{ language, woven, weave, nameField },
    languageId: features.languageId ?? weave.name,
    declaration: byProduction(features.declaration),
    names: byProduction(features.names),
    hover: byProduction(features.hover),
    symbols: new Map(Object.entries(features.symbols ?? {})),
    actions: new Map(Object.entries(features.actions ?? {})),
  };
  services.add(made);
  return made as object as Service;
}
