/** Random small attribute grammars, whose equations are real source text, and their trees. */
import { collection, grammar, higherOrder, inh, input, syn } from "attrigram";

/** A stream of choices that a seed fixes. */
export function chooser(seed) {
  let state = (seed % 2147483646) + 1;
  const below = (n) => {
    state = (state * 48271) % 2147483647;
    return Math.floor(((state - 1) / 2147483646) * n);
  };
  return { below, pick: (items) => items[below(items.length)], chance: (p) => below(1000) < p * 1000 };
}

const SORTS = { X: ["A", "B"], Y: ["C", "D"], Z: ["A", "B", "C", "D"] };
const sortOf = (text) => text[0];
const isList = (text) => text.includes("[]");

function randomSyntax({ pick, below }, shapes) {
  const fields = (count) =>
    Object.fromEntries(["p", "q"].slice(0, count).map((name) => [name, pick(["X", "Y", "Z"]) + pick(shapes)]));
  const leaf = { v: "number" };
  return {
    Top: fields(1 + below(2)),
    A: leaf,
    B: { ...fields(1 + below(2)), ...leaf },
    C: leaf,
    D: fields(1 + below(2)),
  };
}

const childFields = (fields) => Object.entries(fields).filter(([, text]) => text !== "number");

/** Code that reads a member of the nodes in a field. It reads every one, whatever the values are. */
function readField(random, from, name, text, member) {
  if (!isList(text)) return `${from}?.${name}?.${member}`;
  return random.pick([
    `${from}?.${name}?.map((k) => k?.${member})`,
    `[...(${from}?.${name} ?? [])].reduce((all, k) => all + show(k?.${member}), "")`,
  ]);
}

const show = (value) => (Array.isArray(value) ? `[${value.map(show)}]` : String(value));

function mix(label, values, throws) {
  let hash = 7;
  for (const char of label + show(values)) hash = (hash * 31 + char.charCodeAt(0)) % 1_000_003;
  if (throws && hash % 5 === 0) throw new Error(`thrown by ${label}`);
  return hash;
}

/**
 * With `rich`, it also has navigation, combinators, inputs, higher-order trees, conditions and equations that throw.
 * Without, every equation reads all that it mentions, so that a cycle in the graph is a cycle at run time.
 */
export function randomGrammar(seed, { rich, shapes = ["", "", "?", "[]", "?[]", "[]?"] }) {
  const random = chooser(seed);
  const { pick, below, chance } = random;
  const syntax = randomSyntax(random, shapes);
  const { Top, A, B, C, D } = syntax;
  const G = grammar({ S: { Top }, X: { A, B }, Y: { C, D }, Z: ["X", "Y"] }, { start: "S" });
  const everywhere = ["Top", ...SORTS.Z];
  const places = { i: pick(["Z", "Z", "X"]), j: pick(["Z", "Z", "Y"]), s: "Z", t: pick(["Z", "Z", "X"]) };
  const extras = rich ? ["sum", "after", "found", "given"].filter(() => chance(0.4)) : [];
  const attaches = rich && chance(0.3);
  const signature = G.attributes({
    ...{ i: inh({ arity: 0 }).on(places.i), j: inh({ arity: 0 }).on(places.j) },
    ...{ s: syn().on("Z", "S"), t: syn().on(places.t, "S") },
    ...(extras.includes("sum") && { sum: syn().on(pick(["X", "Y", "A", "D"]), "S") }),
    ...(extras.includes("after") && {
      before: inh().on(pick(["X", "Z"])),
      after: syn().on(pick(["X", "Y", "Z"]), "S"),
    }),
    ...(extras.includes("found") && { found: collection({ local: chance(0.5) }).on(pick(["B", "D"]), "S") }),
    ...(extras.includes("given") && { given: input() }),
    ...(attaches && { h: higherOrder("Z?").on("C") }),
  });
  const synthesized = ["s", "t", ...extras.filter((name) => name !== "given")];
  const inherited = ["i", "j", ...(extras.includes("after") ? ["before"] : []), ...extras.filter((x) => x === "given")];
  const plain = rich ? ["v", "kind", "$index", "$field", "$path", "$node.kind"] : [];
  const anything = () => pick([...synthesized, ...inherited, ...plain]);

  const read = (owner, field) => {
    const fields = [...childFields(syntax[owner]), ...(attaches && owner === "C" ? [["h", "Z?"]] : [])];
    const [name, text] = fields.length > 0 ? pick(fields) : [];
    const own = () => `n.${pick([...inherited, ...plain])}`;
    const ofChild = (member) =>
      name && (name !== field || chance(0.4)) ? readField(random, "n", name, text, member) : own();
    const usual = [own, own, () => ofChild(pick(synthesized)), () => ofChild(pick(synthesized))];
    const siblings = [() => `c.$prev?.${anything()}`, () => `c.$next?.${anything()}`];
    const byIndex = [
      () => `n.${field}.slice(0, c.$index).map((k) => k?.${anything()})`,
      () => `n.${field}.slice(c.$index + 1).map((k) => k?.${anything()})`,
    ];
    const unusual = [
      () => `n.${pick(synthesized)}`,
      () => ofChild(anything()),
      () => `n.${pick(["$parent", "$prev", "$next", "$root"])}?.${anything()}`,
      () => `n.$children.map((k) => k.${anything()})`,
      () => `n.$children.map((k) => k.$children.map((g) => g.${anything()}))`,
      ...(field ? [() => `c.${anything()}`] : []),
    ];
    if (isList(syntax[owner][field] ?? "") && chance(0.4)) return pick([...siblings, ...byIndex])();
    return pick(chance(rich ? 0.2 : 0.12) ? unusual : usual)();
  };

  const sources = [];
  const equation = (label, owner, field, wrap = (code) => code) => {
    const reads = Array.from({ length: below(3) }, () => read(owner, field));
    const guarded = reads.map((code) => (rich && chance(0.2) ? `(n.v === 1 ? 0 : ${code})` : code));
    const source = `(n${field ? ", c" : ""}) => ${wrap(`mix("${label}", [${guarded}], ${rich && chance(0.06)})`)}`;
    sources.push(`${label}: ${source}`);
    return new Function("mix", "show", "G", `return ${source}`)(mix, show, G);
  };
  const forProductions = (name, productions, wrap) =>
    Object.fromEntries(productions.map((one) => [one, equation(`${one}.${name}`, one, undefined, wrap)]));
  const forFields = (name) => {
    const sites = everywhere.flatMap((owner) => childFields(syntax[owner]).map(([field]) => [owner, field]));
    const chosen = sites.filter(() => chance(0.55));
    const entries = chosen.map(([owner, field]) => [
      `${owner}.${field}`,
      equation(`${owner}.${field}.${name}`, owner, field),
    ]);
    return { $root: () => name, ...Object.fromEntries(entries) };
  };
  const tree = (hash) =>
    `((k) => (k % 3 === 0 ? undefined : k % 3 === 1 ? G.nodes.A({ v: 2 }) : G.nodes.C({ v: k % 4 })))(${hash})`;
  const aspects = [
    ...["i", "j"].map((name) => signature.define(name, forFields(name))),
    ...["s", "t"].map((name) => signature.define(name, forProductions(name, ["Top", ...SORTS[places[name]]]))),
    extras.includes("sum") ? signature.collect("sum", { empty: 1, combine: (a, b) => mix("+", [a, b]) }) : [],
    extras.includes("after") ? signature.chain("before", "after", () => 0) : [],
    extras.includes("found")
      ? signature.contribute(
          "found",
          forProductions("found", ["Top", "A", "D"], (x) => `[${x}]`),
        )
      : [],
    attaches
      ? signature.define(
          "h",
          forProductions("h", ["C"], (x) => `n.v === 0 ? undefined : ${tree(`(${x}, n.v - 1)`)}`),
        )
      : [],
  ];
  const leaves = ["sum", "after"].filter((name) => extras.includes(name));
  for (const name of leaves) {
    for (const leaf of ["A", "C"]) {
      try {
        aspects.push(signature.define(name, forProductions(name, [leaf])));
      } catch {
        // The attribute does not occur on this leaf.
      }
    }
  }
  const results = ["s", "t", ...synthesized.slice(2)];
  return {
    G,
    syntax,
    ag: G.weave("random", aspects),
    results,
    text: `${JSON.stringify(syntax)}\n${sources.join("\n")}`,
  };
}

export function randomTree(syntax, random, depth, production = "Top") {
  const { pick, below, chance } = random;
  const child = (text) =>
    randomTree(syntax, random, depth - 1, pick(SORTS[sortOf(text)].filter((one) => depth > 0 || "AC".includes(one))));
  const field = (text) => {
    if (text === "number") return below(4);
    if (text.endsWith("?") && chance(0.25)) return pick([null, undefined]);
    if (!isList(text)) return child(text);
    return Array.from({ length: below(4) }, () => (text.includes("?[]") && chance(0.25) ? null : child(text)));
  };
  return {
    kind: production,
    ...Object.fromEntries(Object.entries(syntax[production]).map(([name, text]) => [name, field(text)])),
  };
}

/** A tree with one subtree replaced, which shares all the rest. */
export function edited(syntax, random, node) {
  const [name, text] = random.pick(childFields(syntax[node.kind])) ?? [];
  const held = node[name];
  const at = Array.isArray(held) ? random.below(held.length) : undefined;
  const child = at === undefined ? held : held[at];
  if (!text || !child || random.chance(0.1)) return randomTree(syntax, random, 1, node.kind);
  const next = edited(syntax, random, child);
  return { ...node, [name]: at === undefined ? next : held.with(at, next) };
}

/** Every tree of at most `size` nodes under the root, with lists of up to three items. */
export function* allTrees(syntax, size, production = "Top") {
  for (const [tree] of nodesOf(syntax, production, size + 1)) yield tree;
}

function* nodesOf(syntax, production, room) {
  if (room < 1) return;
  function* fill(fields, node, left) {
    if (fields.length === 0) return yield [node, left];
    const [[name, text], ...rest] = fields;
    for (const [value, after] of valuesOf(syntax, text, left)) yield* fill(rest, { ...node, [name]: value }, after);
  }
  yield* fill(Object.entries(syntax[production]), { kind: production }, room - 1);
}

function* valuesOf(syntax, text, room, items = []) {
  if (text === "number") return yield [0, room];
  if (isList(text)) yield [items, room];
  else if (text.endsWith("?")) yield [undefined, room];
  if (items.length === 3) return;
  for (const production of SORTS[sortOf(text)]) {
    for (const [node, left] of nodesOf(syntax, production, room)) {
      if (isList(text)) yield* valuesOf(syntax, text, left, [...items, node]);
      else yield [node, left];
    }
  }
}

/** Calls constructors as a parser would, children first. */
export function rebuild(nodes, value) {
  if (Array.isArray(value)) return value.map((item) => rebuild(nodes, item));
  if (typeof value !== "object" || value === null) return value;
  const { kind, ...fields } = value;
  return nodes[kind](Object.fromEntries(Object.entries(fields).map(([name, held]) => [name, rebuild(nodes, held)])));
}
