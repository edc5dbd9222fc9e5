/** The values of a document's tokens. Where one is missing or invalid, a made-up value takes its place. */
import type { Production } from "../../define/lalr/productions.js";
import type { Compiled } from "../compiled.js";
import { toolkitOf } from "../recovery/toolkit.js";
import { checkValue, invalid, type Reduction, type TokenFill } from "../trees/reduction.js";
import { gapOf, type InvalidToken, MADE_UP, type Piece, type Token } from "./phrases.js";

function readValue(fill: TokenFill, token: Token): unknown {
  const { read, converts } = fill.kind;
  const text = fill.literal ?? token.text;
  return converts ? read(text) : text;
}

/**
 * Puts the values of a production's tokens into `values`, where its symbols are from `base` up, and gives those that are
 * invalid. `children` are the last of its symbols: an item that is appended has no list among them.
 */
export function readTokens(
  language: Compiled,
  production: Production,
  children: readonly Piece[],
  values: unknown[],
  base: number,
): InvalidToken[] | undefined {
  let faults: InvalidToken[] | undefined;
  for (const fill of (language.reductions[production.index] as Reduction).tokens) {
    if (fill.isList && fill.fields.length === 0) continue;
    const at = fill.at - (production.right.length - children.length);
    const child = children[at] as Piece;
    const checked = (given: unknown): unknown => {
      try {
        const value = fill.isList ? given : readValue(fill, child as Token);
        checkValue(fill, value);
        return value;
      } catch (error) {
        const found = fill.isList ? "" : (fill.literal ?? (child as Token).text);
        faults ??= [];
        if (!(child.flags & MADE_UP)) faults.push({ at, fault: invalid(fill.kind, gapOf(child), found, error) });
        return toolkitOf(language).madeUpValue(fill);
      }
    };
    const index = base + fill.at;
    if (fill.isList) values[index] = (values[index] as unknown[]).map(checked);
    else values[index] = child.flags & MADE_UP ? toolkitOf(language).madeUpValue(fill) : checked(undefined);
  }
  return faults;
}
