/**
 * The page around the data. A user's text reaches it only as JSON, and the script only ever makes text nodes of it.
 * The script's source is in `script/`. It comes here as text, which a user's bundler or minifier does not rewrite.
 */
import type { PageData } from "./format.js";
import { script } from "./script.generated.js";
import { style } from "./style.js";

const escaped = (text: string): string => text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);

export const page = (title: string, data: PageData): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${escaped(title)}</title>
<style>${style}</style>
</head>
<body>
<header>
  <h1>${escaped(title)}</h1>
  <span id="summary"></span>
  <button id="next-error" hidden></button>
  <span class="legend"><span class="chosen">chosen</span><span class="read">read</span><span class="referred">referred to</span></span>
</header>
<noscript>This page needs JavaScript.</noscript>
<main>
  <section id="source-pane">
    <h2>Source</h2>
    <div id="source" tabindex="0" role="region" aria-label="Source"><pre id="numbers" aria-hidden="true"></pre><pre id="text"></pre></div>
  </section>
  <section>
    <h2>Tree</h2>
    <div id="tree" tabindex="0" role="tree" aria-label="Tree"><div id="rows" role="none"></div></div>
  </section>
  <section>
    <h2>Attributes <button id="back" disabled>Back</button></h2>
    <div id="details" role="region" aria-label="Attributes"></div>
  </section>
</main>
<footer>
  <span><kbd>↑</kbd><kbd>↓</kbd> move</span>
  <span><kbd>←</kbd><kbd>→</kbd> fold, unfold</span>
  <span><kbd>Enter</kbd> to the attributes; choose, follow</span>
  <span><kbd>Esc</kbd> to the tree</span>
  <span><kbd>Backspace</kbd> back</span>
</footer>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
