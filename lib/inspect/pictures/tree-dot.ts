/** A decorated tree in DOT: a box for each node, a row for each attribute, and an arrow for each reference. */

import { describe, Position } from "../../evaluator/cursors/position.js";
import type { Attribute } from "../../evaluator/cursors/runtime.js";
import { record } from "../recorder.js";
import type { Step } from "../steps.js";
import { referenceFinder, show, showError } from "../values.js";
import { coloured, colours, digraph, plain } from "./dot-text.js";
import { labelOf, lastStepOf, terminalsText } from "./labels.js";
import { type Choice, outline } from "./outline.js";

function rowOf({ name }: Attribute, { value, error }: Step): string {
  if (error) return coloured(colours.error, `${name} throws ${showError(error)}`);
  if (value instanceof Position) return coloured(colours.reference, `${name} = ${labelOf(value)}`);
  return plain(`${name} = ${show(value, 40, labelOf)}`);
}

function boxOf(cursor: Position, rows: readonly string[]): string {
  const terminals = terminalsText(cursor);
  const heading = `<b>${plain(cursor.$shape.production.name)}</b>${terminals && plain(`  ${terminals}`)}`;
  const cells = [
    `<td bgcolor="${colours.heading}">${heading}</td>`,
    ...rows.map((row, at) => `<td align="left" port="a${at}">${row}</td>`),
  ];
  const table = '<table border="0" cellborder="1" cellspacing="0" cellpadding="4">';
  return `${table}${cells.map((cell) => `<tr>${cell}</tr>`).join("")}</table>`;
}

export function treeDot(top: Position, choice: Choice): string {
  return record("toDot", top, (recorder) => {
    const nodes = outline(top, recorder, choice);
    const ids = new Map(nodes.map(({ cursor }, id) => [cursor, id]));
    const referencesIn = referenceFinder();
    const statements = ["ordering=out;", "node [shape=plain];"];
    const arrows: string[] = [];

    /** A node outside the picture gets a stand-in. */
    const idOf = (cursor: Position): number => {
      if (!ids.has(cursor)) {
        statements.push(
          `n${ids.size} [shape=box, style=dashed, label=<${coloured(colours.faint, describe(cursor))}>];`,
        );
        ids.set(cursor, ids.size);
      }
      return ids.get(cursor) as number;
    };

    for (const [id, { cursor, attributes, children, shared }] of nodes.entries()) {
      const drawn = new Set(children.filter(({ attached }) => attached).map((child) => child.cursor));
      const rows = attributes
        .filter(({ woven }) => !woven.parameterised)
        .map((attribute, row) => {
          const step = recorder.evaluated(cursor, attribute);
          for (const target of referencesIn(step.value).cursors) {
            if (attribute.woven.kind === "higher-order" && drawn.has(target)) continue;
            arrows.push(`n${id}:a${row} -> n${idOf(target)};`);
          }
          return rowOf(attribute, step);
        });
      statements.push(`n${id} [label=<${boxOf(cursor, rows)}>];`);
      for (const [place, child] of shared) {
        arrows.push(`n${id} -> n${idOf(child)} [style=dashed, label=<${plain(` ${place} `)}>];`);
      }
      for (const child of children) {
        const label = plain(` ${lastStepOf(child.cursor).replace(/^\./, "")} `);
        const style = child.attached ? ", style=dashed" : "";
        statements.push(`n${id} -> n${idOf(child.cursor)} [dir=none, label=<${label}>${style}];`);
      }
    }
    return digraph([...statements, `edge [constraint=false, color="${colours.reference}"];`, ...arrows]);
  });
}
