/** The page's style sheet. */
import { ROW } from "./format.js";

export const style: string = `
:root {
  color-scheme: light dark;
  --paper: #fff; --shade: #f6f8fa; --line: #d1d9e0; --ink: #1f2328; --faint: #59636e;
  --accent: #0969da; --terminal: #116329; --error: #cf222e;
  --chosen: #d8ecff; --read: #ffe58f; --referred: #e6d0ff; --wrong: #ffebe9;
  --mono: 13px/20px ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --paper: #0d1117; --shade: #161b22; --line: #3d444d; --ink: #e6edf3; --faint: #9ea7b3;
    --accent: #58a6ff; --terminal: #7ee787; --error: #ff8b83;
    --chosen: #16355c; --read: #614a08; --referred: #4c2f80; --wrong: #441a1d;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; height: 100vh; display: flex; flex-direction: column; background: var(--paper); color: var(--ink); font: 14px/20px system-ui, sans-serif; }
h1, h2, h3, h4, p, pre { margin: 0; }
pre { font: var(--mono); tab-size: 4; }
button { font: inherit; color: inherit; background: none; border: 0; cursor: pointer; text-align: left; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }

header, footer { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 16px; padding: 8px 16px; background: var(--shade); }
header { border-bottom: 1px solid var(--line); }
footer { border-top: 1px solid var(--line); color: var(--faint); font-size: 12px; }
h1 { font-size: 16px; overflow-wrap: anywhere; }
kbd { font: inherit; margin-right: 2px; padding: 0 5px; border: 1px solid var(--line); border-radius: 4px; background: var(--paper); }
#summary, .note, .field, .of { color: var(--faint); }
.legend { margin-left: auto; display: flex; gap: 6px; }
.legend span, .tag, #next-error { padding: 0 8px; border-radius: 10px; font: 12px/18px system-ui, sans-serif; }
.chosen { background: var(--chosen); }
.read { background: var(--read); }
.referred { background: var(--referred); }
.error, #next-error { background: var(--wrong); color: var(--error); }
.terminal { color: var(--terminal); }
.failure { color: var(--error); }

main { flex: 1; min-height: 0; display: flex; }
section { flex: 1; min-width: 0; min-height: 0; display: flex; flex-direction: column; border-right: 1px solid var(--line); }
section:first-child, section:last-child { flex: 1.15; }
section:last-child { border-right: 0; }
section > div { flex: 1; overflow: auto; }
section:focus-within h2 { color: var(--accent); }
h2, h4 { color: var(--faint); font-size: 11px; font-weight: 600; letter-spacing: .05em; text-transform: uppercase; }
h2 { display: flex; justify-content: space-between; padding: 8px 16px; }
#back { padding: 0 8px; color: var(--accent); font-size: 12px; }
#back:disabled { visibility: hidden; }
@media (max-width: 800px) {
  main { flex-direction: column; }
  section { border-right: 0; border-bottom: 1px solid var(--line); }
}

#source { display: flex; align-items: flex-start; }
#numbers { position: sticky; left: 0; padding: 0 12px 0 16px; background: var(--paper); color: var(--faint); text-align: right; user-select: none; }
#text { flex: 1; padding: 0 16px 16px 0; cursor: pointer; }
::highlight(chosen) { background: var(--chosen); }
::highlight(read) { background: var(--read); }
::highlight(referred) { background: var(--referred); }

#tree { outline: 0; }
#rows { position: relative; }
.row { position: absolute; min-width: 100%; height: ${ROW}px; display: flex; align-items: center; gap: 7px; padding: 0 12px 0 calc(8px + var(--indent) * 14px); font: var(--mono); white-space: pre; cursor: pointer; user-select: none; }
.row:hover, #details button:hover { background: var(--shade); }
.row[aria-selected="true"] { background: var(--chosen); }
#tree:focus .row[aria-selected="true"] { box-shadow: inset 0 0 0 2px var(--accent); }
.fold, .leaf { flex: none; width: 20px; height: 100%; margin-right: -7px; display: grid; place-items: center; }
.fold::before { content: ""; width: 6px; height: 6px; border: solid var(--faint); border-width: 0 1.5px 1.5px 0; rotate: 45deg; }
[aria-expanded="false"] > .fold::before { rotate: -45deg; }
.attached { font-style: italic; text-decoration: underline dashed; }

#details { padding: 0 16px 16px; overflow-wrap: anywhere; }
h3 { font-size: 16px; line-height: 24px; }
h3 .note { font-size: 13px; font-weight: 400; }
.path, .terminal-field, .entry { font: var(--mono); }
.path { margin-bottom: 4px; }
.entries { margin: 10px 0 16px; border: 1px solid var(--line); border-radius: 6px; overflow: hidden; }
.entries:empty { display: none; }
.entry + .entry { border-top: 1px solid var(--line); }
.attribute, .unused { width: 100%; display: flex; justify-content: space-between; gap: 12px; padding: 6px 10px; }
.attribute > .note, .unused > .note { flex: none; font: 12px/20px system-ui, sans-serif; }
#details .attribute[aria-expanded="true"] { background: var(--chosen); }
.name { font-weight: 600; }
.clip { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.origin { padding: 0 10px 10px; }
.part { margin-top: 10px; padding-left: 4px; border-left: 3px solid var(--line); }
.reads { border-color: var(--read); }
.targets { border-color: var(--referred); }
.part > * { padding: 2px 6px; }
.part h4 { font-family: system-ui, sans-serif; padding-block: 0; }
.part pre { white-space: pre-wrap; max-height: 204px; overflow: auto; }
.link { display: block; width: 100%; border-radius: 4px; }
.entries > .link { padding: 6px 10px; }
.link .name, .link > b { color: var(--accent); }
.of { padding-left: 2ch; }
.of b { font-weight: 400; }
`;
