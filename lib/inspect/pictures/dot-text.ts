/** The parts of the DOT language that both pictures use. A user's text enters only through {@link plain}. */

export const colours = {
  line: "#8c959f",
  faint: "#59636e",
  heading: "#eaeef2",
  synthesized: "#ddf4ff",
  inherited: "#fff8c5",
  reference: "#8250df",
  error: "#cf222e",
} as const;

/** Text for an HTML-like label. XML has no way to write some characters, so those are shown by their codes. */
export const plain = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replaceAll("\\", "\\\\")
    .replace(/[&<>"'\]]/g, (char) => `&#${char.charCodeAt(0)};`) || " ";

export const coloured = (colour: string, text: string): string => `<font color="${colour}">${plain(text)}</font>`;

export const digraph = (statements: readonly string[]): string =>
  [
    "digraph {",
    '  graph [fontname="Helvetica", fontsize=11, nodesep=0.3, ranksep=0.3, pad=0.15];',
    `  node [fontname="Helvetica", fontsize=11, color="${colours.line}"];`,
    `  edge [fontname="Helvetica", fontsize=10, color="${colours.line}", fontcolor="${colours.faint}", arrowsize=0.7];`,
    ...statements.map((statement) => `  ${statement}`),
    "}\n",
  ].join("\n");
