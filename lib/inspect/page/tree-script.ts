/** The page's tree pane. Only the rows in view exist, so its size does not matter. */

/** The height of a row in pixels. */
export const ROW = 24;

export const treeScript: string = `
const ROW = ${ROW};
const tree = byId("tree");

// Nodes come before their children, so a subtree is the ids from its root up to its end.
for (let id = 0; id < count; id++) {
  const [node, parent] = [nodes[id], nodes[nodes[id].parent]];
  Object.assign(node, { depth: parent ? parent.depth + 1 : 0, end: id + 1, size: 0, folded: Boolean(node.attached) });
  node.rank = parent ? ++parent.size : 1;
}
for (let id = count - 1; id > 0; id--) {
  const parent = nodes[nodes[id].parent];
  parent.end = Math.max(parent.end, nodes[id].end);
}

/** The nodes that no fold hides. */
let rows = [];

function listRows() {
  rows = [];
  for (let id = 0; id < count; id = nodes[id].folded ? nodes[id].end : id + 1) rows.push(id);
  byId("rows").style.height = rows.length * ROW + "px";
}

function rowAt(at, leastDepth) {
  const id = rows[at];
  const { kind, text, place, depth, size, rank, parent, folded, attached } = nodes[id];
  const row = element(
    "div",
    "row",
    element("span", size > 0 ? "fold" : "leaf"),
    id > 0 && element("span", attached ? "field attached" : "field", place.slice(place.startsWith(".") ? 1 : 0)),
    element("b", "", kind),
    text && element("span", "terminal", text),
    failsAt(id) !== undefined && element("span", "tag error", "throws"),
    state.read.has(id) && element("span", "tag read", "read"),
    state.referred.has(id) && element("span", "tag referred", "referred to"),
  );
  Object.assign(row, { id: "node-" + id, role: "treeitem", ariaLevel: depth + 1, ariaSelected: id === state.node });
  Object.assign(row, { ariaPosInSet: rank, ariaSetSize: nodes[parent]?.size ?? 1, ariaExpanded: size > 0 ? !folded : null });
  row.style.top = at * ROW + "px";
  row.style.setProperty("--indent", Math.max(0, depth - leastDepth));
  row.onclick = ({ target }) => (target.className === "fold" ? fold(id, !folded) : choose(id));
  return row;
}

function drawRows() {
  const first = Math.floor(tree.scrollTop / ROW);
  const inView = rows.slice(first, first + Math.ceil(tree.clientHeight / ROW) + 1);
  // In a deep tree, the indentation that the rows in view share is left out.
  const leastDepth = Math.max(0, Math.min(...inView.map((id) => nodes[id].depth)) - 6);
  const places = inView.map((_, at) => first + at);
  const chosen = rows.indexOf(state.node);
  if (chosen >= 0 && !places.includes(chosen)) places.push(chosen);
  byId("rows").replaceChildren(...places.map((at) => rowAt(at, leastDepth)));
  if (chosen >= 0) tree.setAttribute("aria-activedescendant", "node-" + state.node);
  else tree.removeAttribute("aria-activedescendant");
}

function showTree() {
  const opened = new Set();
  for (const id of [state.node, ...state.read, ...state.referred]) {
    for (let at = nodes[id].parent; at !== undefined && !opened.has(at); at = nodes[at].parent) {
      nodes[at].folded = false;
      opened.add(at);
    }
  }
  listRows();
  const top = rows.indexOf(state.node) * ROW;
  const [least, most] = [top + ROW - tree.clientHeight, top];
  const far = tree.scrollTop < least - 2 * ROW || tree.scrollTop > most + 2 * ROW;
  if (top >= 0) tree.scrollTop = far ? top - tree.clientHeight / 2 : Math.min(most, Math.max(least, tree.scrollTop));
  drawRows();
  const name = byId("node-" + state.node)?.querySelector("b");
  if (name) tree.scrollLeft = Math.max(0, name.offsetLeft + name.offsetWidth + 100 - tree.clientWidth);
}

function fold(id, folded) {
  nodes[id].folded = folded;
  if (folded && id < state.node && state.node < nodes[id].end) return choose(id);
  listRows();
  drawRows();
}

tree.onscroll = drawRows;
new ResizeObserver(drawRows).observe(tree);
tree.onkeydown = (event) => {
  const { size, folded, parent } = nodes[state.node];
  const at = rows.indexOf(state.node);
  const go = (to) => choose(rows[Math.max(0, Math.min(rows.length - 1, to))]);
  const screenful = Math.floor(tree.clientHeight / ROW) - 1;
  const action = {
    ArrowDown: () => go(at + 1),
    ArrowUp: () => go(at - 1),
    PageDown: () => go(at + screenful),
    PageUp: () => go(at - screenful),
    Home: () => go(0),
    End: () => go(rows.length),
    ArrowRight: () => size > 0 && (folded ? fold(state.node, false) : go(at + 1)),
    ArrowLeft: () => (size > 0 && !folded ? fold(state.node, true) : choose(parent ?? 0)),
    " ": () => size > 0 && fold(state.node, !folded),
    Enter: focusDetails,
  }[event.key];
  if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
};
`;
