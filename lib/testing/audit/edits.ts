/** Random edits that keep a tree within its grammar. Each gives a new tree, or nothing if it does not apply. */
import type { RawNode } from "../../grammar/model.js";
import type { Random } from "../random.js";
import { listIn, mapped, type Place, placesFrom, placesIn, withField, withNode } from "./places.js";
import type { Site, Stock } from "./stock.js";

type Edit = (at: Place, stock: Stock, random: Random) => RawNode | undefined;

const donorFor = (site: Site, stock: Stock, random: Random): Place | undefined =>
  random.pick(random.pick(stock.nodesFor(site)) ?? [])?.[0];

/** The tree with a node put into a field: into its list, or in place of its child. */
function put(owner: Place, field: Site["field"], node: RawNode, random: Random): RawNode {
  const list = listIn(owner, field);
  return withField(owner, field.name, list ? list.toSpliced(random.below(list.length + 1), 0, node) : node);
}

const rename: Edit = (at, stock, random) => {
  const name = random.pick(stock.terminalsOf(at));
  const values = name === undefined ? [] : stock.valuesFor(at, name);
  return values.length > 0 ? withField(at, name as string, random.pick(values)) : undefined;
};

const replace: Edit = (at, stock, random) => {
  const donor = donorFor(at, stock, random);
  return donor && withNode(at, donor.node);
};

const insert: Edit = (parent, stock, random) => {
  const field = random.pick(parent.production.children);
  // Only its value tells whether a field of another parser's node is a list.
  const donor = field && !(field.open && parent.node[field.name] == null) && donorFor({ parent, field }, stock, random);
  return field && donor ? put(parent, field, donor.node, random) : undefined;
};

const remove: Edit = ({ parent, field, index = 0 }, stock) => {
  const rest = parent && stock.without(parent, field, index, 1);
  return parent && rest && withField(parent, field.name, rest.held);
};

const reorder: Edit = ({ parent, field, index, node }, _, random) => {
  const rest = parent && index !== undefined ? listIn(parent, field)?.toSpliced(index, 1) : undefined;
  return parent && rest && withField(parent, field.name, rest.toSpliced(random.below(rest.length + 1), 0, node));
};

const unwrap: Edit = (at, stock, random) => {
  const inner = random.pick(placesFrom(stock.model, at).filter((one) => one !== at && stock.fits(at, one)));
  return inner && withNode(at, inner.node);
};

const wrap: Edit = (at, stock, random) => {
  const donor = donorFor(at, stock, random);
  const inner = donor && random.pick(placesFrom(stock.model, { ...donor, parent: undefined }).slice(1, 8));
  return inner && stock.fits(inner, at) ? withNode(at, withNode(inner, at.node)) : undefined;
};

const EDITS: readonly Edit[] = [rename, rename, replace, replace, insert, insert, remove, reorder, unwrap, wrap];

/** How many places are tried for one kind of edit, and how many kinds. */
const TRIES = 8;

function editedOnce(tree: RawNode, stock: Stock, random: Random): RawNode {
  const places = placesIn(stock.model, tree);
  for (const edit of random.shuffled(EDITS).slice(0, TRIES)) {
    for (let tries = 0; tries < TRIES; tries++) {
      const next = edit(random.pick(places) as Place, stock, random);
      if (next && next !== tree) return next;
    }
  }
  return tree;
}

/** One edit at each of many places, the lowest first. The shape stays, so a model keeps cursors whose values all change. */
function scattered(tree: RawNode, stock: Stock, random: Random): RawNode {
  const rarity = random.pick([1, 2, 4]) as number;
  const changesLeaves = random.oneIn(2);
  return mapped(stock.model, tree, (at) => {
    if (!random.oneIn(rarity)) return at.node;
    const isLeaf = at.production.children.length === 0;
    const leaves = changesLeaves && isLeaf ? stock.nodesFor(at).filter(([first]) => first?.[1] === 1) : [];
    return random.pick(leaves)?.[0]?.[0].node ?? rename({ ...at, parent: undefined }, stock, random) ?? at.node;
  });
}

/** A tree after one edit or many. Now and then it is simply another of the given trees. */
export function edited(tree: RawNode, stock: Stock, random: Random): RawNode {
  if (!stock.isEditable || random.oneIn(12)) return random.pick(stock.trees) as RawNode;
  if (random.oneIn(3)) return scattered(tree, stock, random);
  const next = editedOnce(tree, stock, random);
  return random.oneIn(4) ? editedOnce(next, stock, random) : next;
}
