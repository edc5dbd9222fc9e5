/** The page's source pane. The text is one node under CSS highlights, so a choice lays nothing out again. */

export const sourceScript: string = String.raw`
// Both replacements keep the offsets.
const code = document.createTextNode((source ?? "").replace(/\r(?!\n)/g, "\n").replace(/\r/g, " "));
const lineStarts = [0, ...Array.from(code.data.matchAll(/\n/g), ({ index }) => index + 1)];
byId("source-pane").hidden = source === undefined;
byId("text").append(code);
byId("numbers").textContent = lineStarts.map((_, at) => at + 1).join("\n");

function lineAndColumn(id) {
  if (!nodes[id].range) return "";
  const [offset] = nodes[id].range;
  const line = lineStarts.findLastIndex((start) => start <= offset);
  return line + 1 + ":" + (offset - lineStarts[line] + 1);
}

/** A node's span. One that is around the chosen node leaves a gap, so that the chosen one stays in sight. */
function spansOf(id) {
  if (!nodes[id].range) return [];
  const [[start, end], [from, to] = []] = [nodes[id].range, nodes[state.node].range];
  return start <= from && to <= end && end - start > to - from ? [[start, from], [to, end]] : [[start, end]];
}

function scrollToOffset(offset) {
  const range = new Range();
  range.setStart(code, offset);
  range.setEnd(code, Math.min(offset + 1, code.length));
  const pane = byId("source");
  const [at, view] = [range.getBoundingClientRect(), pane.getBoundingClientRect()];
  const left = view.left + byId("numbers").offsetWidth;
  if (at.top < view.top || at.bottom > view.bottom - 20) pane.scrollTop += at.top - view.top - view.height / 3;
  if (at.left < left || at.right > view.right - 20) pane.scrollLeft += at.left - left - view.width / 2;
}

function showSource() {
  const layers = { chosen: [state.node], read: [...state.read].filter((id) => id !== state.node), referred: [...state.referred] };
  for (const [name, ids] of globalThis.Highlight ? Object.entries(layers) : []) {
    const highlight = new Highlight();
    for (const [startOffset, endOffset] of ids.flatMap(spansOf)) {
      highlight.add(new StaticRange({ startContainer: code, startOffset, endContainer: code, endOffset }));
    }
    CSS.highlights.set(name, highlight);
  }
  if (nodes[state.node].range) scrollToOffset(nodes[state.node].range[0]);
}

// A click chooses the smallest node around it.
byId("text").onclick = () => {
  const { isCollapsed, focusNode, focusOffset } = getSelection();
  if (!isCollapsed || focusNode !== code) return;
  let [best, least] = [undefined, Infinity];
  for (let id = 0; id < count; id++) {
    const [start, end] = nodes[id].range ?? [];
    if (start <= focusOffset && focusOffset <= end && end - start <= least) [best, least] = [id, end - start];
  }
  if (best === undefined) return;
  choose(best);
  tree.focus();
};
`;
