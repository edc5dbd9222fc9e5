/** The source pane. The text is one node under CSS highlights, so a choice lays nothing out again. */
import { byId } from "./dom.js";
import { choose, data, itemAt, nodeAt, state } from "./state.js";

type Span = readonly [start: number, end: number];

// Both replacements keep the offsets.
const code: Text = document.createTextNode((data.source ?? "").replace(/\r(?!\n)/g, "\n").replace(/\r/g, " "));
const lineStarts: number[] = [0, ...Array.from(code.data.matchAll(/\n/g), ({ index }) => index + 1)];

export function lineAndColumn(id: number): string {
  const [offset] = nodeAt(id).range ?? [];
  if (offset === undefined) return "";
  const line = lineStarts.findLastIndex((start) => start <= offset);
  return `${line + 1}:${offset - itemAt(lineStarts, line) + 1}`;
}

/** A node's span. One that is around the chosen node leaves a gap, so that the chosen one stays in sight. */
function spansOf(id: number): Span[] {
  const span = nodeAt(id).range;
  if (!span) return [];
  const [[start, end], [from, to]] = [span, nodeAt(state.node).range ?? span];
  const [before, after]: [Span, Span] = [
    [start, from],
    [to, end],
  ];
  return start <= from && to <= end && end - start > to - from ? [before, after] : [span];
}

function scrollToOffset(offset: number): void {
  const range = new Range();
  range.setStart(code, offset);
  range.setEnd(code, Math.min(offset + 1, code.length));
  const pane = byId("source");
  const [at, view] = [range.getBoundingClientRect(), pane.getBoundingClientRect()];
  const left = view.left + byId("numbers").offsetWidth;
  if (at.top < view.top || at.bottom > view.bottom - 20) pane.scrollTop += at.top - view.top - view.height / 3;
  if (at.left < left || at.right > view.right - 20) pane.scrollLeft += at.left - left - view.width / 2;
}

export function showSource(): void {
  const read = [...state.read].filter((id) => id !== state.node);
  const layers = { chosen: [state.node], read, referred: [...state.referred] };
  for (const [name, ids] of "Highlight" in globalThis ? Object.entries(layers) : []) {
    const highlight = new Highlight();
    for (const [startOffset, endOffset] of ids.flatMap(spansOf)) {
      highlight.add(new StaticRange({ startContainer: code, startOffset, endContainer: code, endOffset }));
    }
    CSS.highlights.set(name, highlight);
  }
  const { range } = nodeAt(state.node);
  if (range) scrollToOffset(range[0]);
}

/** Chooses the smallest node around a click. */
function onClick(): void {
  const selection = getSelection();
  if (!selection?.isCollapsed || selection.focusNode !== code) return;
  const { focusOffset } = selection;
  let best: number | undefined;
  for (let id = 0, least = Number.POSITIVE_INFINITY; id < data.count; id++) {
    const [start, end] = nodeAt(id).range ?? [-1, -1];
    if (start <= focusOffset && focusOffset <= end && end - start <= least) [best, least] = [id, end - start];
  }
  if (best === undefined) return;
  choose(best);
  byId("tree").focus();
}

export function startSource(): void {
  byId("source-pane").hidden = data.source === undefined;
  byId("text").append(code);
  byId("text").onclick = onClick;
  byId("numbers").textContent = lineStarts.map((_, at) => at + 1).join("\n");
}
