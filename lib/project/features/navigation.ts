/** From a name to its declaration, its uses and its description. */
import type { Hover, Place, Reference } from "../answers.js";
import {
  declarationsOf,
  isOwnName,
  type Mention,
  mentionAt,
  mentionsIn,
  mentionsUnder,
  nameOf,
  placeOfName,
  slotsOf,
} from "../mentions.js";
import type { Cursor, Program } from "../program.js";
import type { SourceFile } from "../source-file.js";

export interface Occurrence {
  readonly mention: Mention;
  readonly place: Place;
  readonly isDeclaration: boolean;
}

/** Each name in some files that means one of some declarations, with their own. */
export function occurrencesOf(
  program: Program,
  wanted: ReadonlySet<Cursor>,
  files: readonly SourceFile[],
): Occurrence[] {
  return files.flatMap((file) => {
    // Sugar may put one name into several nodes.
    const byOffset = new Map<number, Occurrence>();
    for (const mention of mentionsUnder(program, program.topOf(file))) {
      const isDeclaration = wanted.has(mention.cursor) && isOwnName(program, mention);
      const isWanted = isDeclaration || declarationsOf(mention).some((each) => wanted.has(each));
      const place = isWanted && placeOfName(program, mention);
      if (place) byOffset.set(place.offset, { mention, place, isDeclaration });
    }
    return [...byOffset.values()].sort((a, b) => a.place.offset - b.place.offset);
  });
}

/** Where a declaration's name is written. One that is written, and can have no name, is a mistake in the service. */
export function placeOfDeclaration(program: Program, declaration: Cursor): Place | undefined {
  if (slotsOf(program, declaration).length === 0 && program.placeOf(declaration)) {
    const production = program.productionOf(declaration);
    throw new TypeError(
      `'declaration' leads to '${production}', which has no name: say in 'nameField' where it holds it`,
    );
  }
  return placeOfName(program, nameOf(program, declaration));
}

function declarationsAt(program: Program, file: SourceFile, offset: number): Set<Cursor> {
  const mention = mentionAt(program, file, offset);
  return new Set(mention && declarationsOf(mention));
}

export const definition = (program: Program, file: SourceFile, offset: number): Place[] =>
  [...declarationsAt(program, file, offset)].flatMap(
    (each) => program.startOf(each) ?? placeOfDeclaration(program, each) ?? [],
  );

/** The references in some files. */
export function references(program: Program, file: SourceFile, offset: number, files = program.files): Reference[] {
  const declarations = declarationsAt(program, file, offset);
  const { writes } = program.service;
  return occurrencesOf(program, declarations, declarations.size > 0 ? files : []).map((each) => ({
    ...each.place,
    role: each.isDeclaration ? "declaration" : writes?.(each.mention.cursor) ? "write" : "read",
  }));
}

/** A node's own hover text. */
export function describe(program: Program, cursor: Cursor | undefined): string | undefined {
  const attribute = cursor && program.service.hover.get(program.productionOf(cursor));
  const text = attribute && cursor[attribute];
  return text == null ? undefined : String(text);
}

export function hover(program: Program, file: SourceFile, offset: number): Hover | undefined {
  const mention = mentionAt(program, file, offset);
  if (mention) {
    const own = isOwnName(program, mention) && mention.slot.isMain ? describe(program, mention.cursor) : undefined;
    // An item of a list is not described by the node that has the list.
    const user = mention.index === undefined ? mention.cursor : undefined;
    const text = own ?? describe(program, declarationsOf(mention)[0]) ?? describe(program, user);
    return text ? { ...(placeOfName(program, mention) as Place), text } : undefined;
  }
  // A node that has a name is described at its name only.
  const { cursor } = program.nodeAt(file, offset);
  const text = nameOf(program, cursor) || mentionsIn(program, cursor).length > 0 ? "" : describe(program, cursor);
  const place = program.placeOf(cursor);
  return text && place ? { ...place, text } : undefined;
}
