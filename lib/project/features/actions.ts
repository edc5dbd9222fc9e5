/** Quick fixes and refactorings. A rewrite gives a tree, the printer writes it into the old texts, and the differences are edits. */
import { formatValue } from "../../grammar/errors.js";
import type { Action, Edit, Place, Span } from "../answers.js";
import { type Cursor, follow, type OnFailure, type Program } from "../program.js";
import type { Fix } from "../service-types.js";
import type { SourceFile } from "../source-file.js";
import { findings } from "./diagnostics.js";
import { differences } from "./differences.js";

/** The edits of each file that changes; none if one of those has a syntax error, whose repair must not be written. */
function editsFor(program: Program, whole: object | undefined): Edit[] {
  const changed = (whole ? program.files : [])
    .map((file) => ({ file, tree: follow(whole, program.topOf(file).$path) }))
    .filter(({ file, tree }) => tree !== file.tree);
  if (changed.some(({ file }) => file.errors.length > 0)) return [];
  return changed.flatMap(({ file: { path, text }, tree }) =>
    differences(text, program.service.language.print(tree as never, text)).map((each) => ({ file: path, ...each })),
  );
}

function editsOfFix(program: Program, fix: Fix, { file, offset, end }: Place): Edit[] {
  if ("text" in fix && typeof fix.text === "string") return [{ file, offset, end, text: fix.text }];
  if ("rewrite" in fix) return editsFor(program, fix.rewrite());
  throw new TypeError(`a fix must be { title, text } or { title, rewrite }, not ${formatValue(fix)}`);
}

/** The cursors that hold all of a range, innermost first. */
function cursorsAround(program: Program, file: SourceFile, { offset, end }: Span): Cursor[] {
  const around: Cursor[] = [];
  for (let at: Cursor | undefined = program.nodeAt(file, offset).cursor; at; at = at.$parent) around.push(at);
  const first = around.findIndex((cursor) => (program.placeOf(cursor)?.end ?? -1) >= end);
  return around.slice(Math.max(0, first));
}

export function actions(program: Program, file: SourceFile, range: Span, onFailure: OnFailure): Action[] {
  function attempt<Item>(work: () => Item[]): Item[] {
    try {
      return work();
    } catch (error) {
      onFailure(error);
      return [];
    }
  }

  const around = cursorsAround(program, file, range);
  const fixes = attempt(() => findings(program, onFailure))
    .filter(({ diagnostic: at }) => at.file === file.path && at.offset <= range.end && range.offset <= at.end)
    .flatMap(({ problem: { fix = [] }, diagnostic }) =>
      [fix].flat().map((each) => {
        return { title: each.title, edits: attempt(() => editsOfFix(program, each, diagnostic)), fixes: diagnostic };
      }),
    );
  const rewrites = [...program.service.actions].map(([title, rewrite]) => {
    const edits = attempt(() => {
      for (const cursor of around) {
        const found = editsFor(program, rewrite(cursor));
        if (found.length > 0) return found;
      }
      return [];
    });
    return { title, edits };
  });
  return [...fixes, ...rewrites].filter(({ edits }) => edits.length > 0);
}
