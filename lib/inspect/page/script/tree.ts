/** The tree pane. Only the rows in view exist, so its size does not matter. */
import { ROW } from "../format.js";
import { byId, element } from "./dom.js";
import { focusDetails } from "./history.js";
import { choose, data, itemAt, nodeAt, state, stepAt } from "./state.js";

/** How a node stands in the tree. Nodes come before their children, so its subtree is the ids up to `end`. */
interface Branch {
  readonly parent: Branch | undefined;
  readonly depth: number;
  /** Its place among its siblings, from 1. */
  readonly rank: number;
  children: number;
  end: number;
  folded: boolean;
}

function measure(): Branch[] {
  const all: Branch[] = [];
  for (let id = 0; id < data.count; id++) {
    const parent = all[nodeAt(id).parent ?? -1];
    const [depth, rank] = parent ? [parent.depth + 1, ++parent.children] : [0, 1];
    all.push({ parent, depth, rank, children: 0, end: id + 1, folded: nodeAt(id).attached ?? false });
  }
  for (const branch of all.toReversed()) if (branch.parent) branch.parent.end = Math.max(branch.parent.end, branch.end);
  return all;
}

const tree: HTMLElement = byId("tree");
const branches: readonly Branch[] = measure();
const branchAt = (id: number): Branch => itemAt(branches, id);

/** The nodes that no fold hides. */
let rows: number[] = [];

function listRows(): void {
  rows = [];
  for (let id = 0; id < data.count; id = branchAt(id).folded ? branchAt(id).end : id + 1) rows.push(id);
  byId("rows").style.height = `${rows.length * ROW}px`;
}

function rowAt(at: number, leastDepth: number): HTMLElement {
  const id = itemAt(rows, at);
  const { kind, text, place, attached, members } = nodeAt(id);
  const { depth, children, rank, parent, folded } = branchAt(id);
  const throws = members?.some((member) => typeof member === "number" && stepAt(member).error !== undefined);
  const row = element(
    "div",
    "row",
    element("span", children > 0 ? "fold" : "leaf"),
    id > 0 && element("span", attached ? "field attached" : "field", place.replace(/^\./, "")),
    element("b", "", kind),
    text && element("span", "terminal", text),
    throws && element("span", "tag error", "throws"),
    state.read.has(id) && element("span", "tag read", "read"),
    state.referred.has(id) && element("span", "tag referred", "referred to"),
  );
  row.id = `node-${id}`;
  row.role = "treeitem";
  row.ariaLevel = `${depth + 1}`;
  row.ariaSelected = `${id === state.node}`;
  row.ariaPosInSet = `${rank}`;
  row.ariaSetSize = `${parent?.children ?? 1}`;
  row.ariaExpanded = children > 0 ? `${!folded}` : null;
  row.style.top = `${at * ROW}px`;
  row.style.setProperty("--indent", `${Math.max(0, depth - leastDepth)}`);
  row.onclick = ({ target }) => ((target as Element).className === "fold" ? fold(id, !folded) : choose(id));
  return row;
}

function drawRows(): void {
  const first = Math.floor(tree.scrollTop / ROW);
  const inView = rows.slice(first, first + Math.ceil(tree.clientHeight / ROW) + 1);
  // In a deep tree, the indentation that the rows in view share is left out.
  const leastDepth = Math.max(0, Math.min(...inView.map((id) => branchAt(id).depth)) - 6);
  const places = inView.map((_, at) => first + at);
  const chosen = rows.indexOf(state.node);
  if (chosen >= 0 && !places.includes(chosen)) places.push(chosen);
  byId("rows").replaceChildren(...places.map((at) => rowAt(at, leastDepth)));
  if (chosen >= 0) tree.setAttribute("aria-activedescendant", `node-${state.node}`);
  else tree.removeAttribute("aria-activedescendant");
}

export function showTree(): void {
  const opened = new Set<Branch>();
  for (const id of [state.node, ...state.read, ...state.referred]) {
    for (let at = branches[id]?.parent; at && !opened.has(at); at = at.parent) {
      at.folded = false;
      opened.add(at);
    }
  }
  listRows();
  const top = rows.indexOf(state.node) * ROW;
  const [least, most] = [top + ROW - tree.clientHeight, top];
  const far = tree.scrollTop < least - 2 * ROW || tree.scrollTop > most + 2 * ROW;
  if (top >= 0) tree.scrollTop = far ? top - tree.clientHeight / 2 : Math.min(most, Math.max(least, tree.scrollTop));
  drawRows();
  const name = tree.querySelector<HTMLElement>(`#node-${state.node} b`);
  if (name) tree.scrollLeft = Math.max(0, name.offsetLeft + name.offsetWidth + 100 - tree.clientWidth);
}

function fold(id: number, folded: boolean): void {
  branchAt(id).folded = folded;
  if (folded && id < state.node && state.node < branchAt(id).end) choose(id);
  else {
    listRows();
    drawRows();
  }
}

function onKey(event: KeyboardEvent): void {
  const { children, folded } = branches[state.node] ?? { children: 0, folded: false };
  const at = rows.indexOf(state.node);
  const go = (to: number): void => choose(itemAt(rows, Math.max(0, Math.min(rows.length - 1, to))));
  const screenful = Math.floor(tree.clientHeight / ROW) - 1;
  const actions: Record<string, () => unknown> = {
    ArrowDown: () => go(at + 1),
    ArrowUp: () => go(at - 1),
    PageDown: () => go(at + screenful),
    PageUp: () => go(at - screenful),
    Home: () => go(0),
    End: () => go(rows.length),
    ArrowRight: () => children > 0 && (folded ? fold(state.node, false) : go(at + 1)),
    ArrowLeft: () => (children > 0 && !folded ? fold(state.node, true) : choose(nodeAt(state.node).parent ?? 0)),
    " ": () => children > 0 && fold(state.node, !folded),
    Enter: focusDetails,
  };
  const action = actions[event.key];
  if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
}

export function startTree(): void {
  tree.onscroll = drawRows;
  tree.onkeydown = onKey;
  new ResizeObserver(drawRows).observe(tree);
}
