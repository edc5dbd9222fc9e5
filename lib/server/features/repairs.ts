/** Which problems may be no more than the consequence of a syntax error, and of how the parser repaired it. */
import { type Cursor, descendants, follow, type Place, type Program, type SourceFile } from "../program.js";
import { declarationOf, hasMadeUpName, isUse, nameOf } from "./navigation.js";

/** A mistake may lie this many tokens before the one where it is noticed, and confuse this many from there on. */
const BEFORE = 4;
const AFTER = 3;

/** The characters on each side of an error among which those tokens are looked for. */
const NEARBY = 400;

/** The offsets at which a whole node or a name was made up. */
function holesIn({ program, top }: SourceFile): number[] {
  const { language, nameField } = program.service;
  const holes: number[] = [];
  const repaired = [top];
  for (const cursor of repaired) {
    if (language.isMadeUp(cursor)) holes.push(program.placeOf(cursor)?.offset ?? -1);
    else if (hasMadeUpName(program, cursor)) holes.push(program.placeOf(cursor, nameField)?.offset ?? -1);
    for (const child of cursor.$children) if (language.isRepaired(child)) repaired.push(child);
  }
  return holes;
}

/**
 * What the parser may have misread, where it did more than fill a hole. That is the tokens near the error and on its
 * lines. In a file that is a list of definitions it is the whole definition too, since a bracket may be missing anywhere.
 */
function misreadIn(file: SourceFile): Place[] {
  const { document, program, top } = file;
  const holes = holesIn(file);
  return document.errors.flatMap(({ offset }) => {
    const near = document.tokensIn(Math.max(offset - NEARBY, 0), Math.min(offset + NEARBY, document.length));
    const tokens = near.filter(({ kind }) => kind !== "comment");
    const before = tokens.filter(({ end }) => end <= offset).slice(-BEFORE);
    const after = tokens.filter(({ end }) => end > offset).slice(0, AFTER);
    const gap = before.at(-1)?.end ?? offset;
    if (after[0]?.kind !== "skipped" && holes.some((hole) => gap <= hole && hole <= offset)) {
      // A name just before a hole may have been meant for it, and have filled an earlier one.
      return before.slice(-1).flatMap(({ kind, offset, end }) => (kind === "token" ? { file, offset, end } : []));
    }

    const lines = [gap, offset].map((at) => file.positionAt(at).line);
    const onLines = [...before, ...after].filter((token) => lines.includes(file.positionAt(token.offset).line));
    const definitions = [gap, offset, ...onLines.map((token) => token.offset)].flatMap((at) => {
      const [field, index] = document.nodeAt(at)?.path ?? [];
      return typeof index === "number" ? (program.placeOf(follow(top, [field as string, index])) ?? []) : [];
    });
    return [...(after.length > 0 ? onLines : []), ...definitions].map(({ offset, end }) => ({ file, offset, end }));
  });
}

/** The names that the broken files may have been meant to declare. `undefined` stands for one that is missing. */
function doubtfulNames(broken: readonly SourceFile[], misread: readonly Place[]): Set<string | undefined> {
  const skipped = broken.flatMap((file) =>
    file.document.tokensIn().flatMap((token) => (token.kind === "skipped" ? { ...token, file } : [])),
  );
  const wordsIn = ({ file, offset, end }: Place) => file.document.text.slice(offset, end).split(/\P{ID_Continue}+/u);
  const names = new Set<string | undefined>([...misread, ...skipped].flatMap(wordsIn));
  for (const { program, top } of broken) {
    for (const cursor of descendants(top)) {
      const name = nameOf(program, cursor);
      if (name === undefined || declarationOf(program, cursor) !== cursor) continue;
      names.add(hasMadeUpName(program, cursor) ? undefined : name);
    }
  }
  return names;
}

/** A test of whether a problem at a node, or at a field of it, is in doubt. It holds for the texts as they are now. */
export function doubts(program: Program): (cursor: Cursor, field: string | undefined) => boolean {
  const broken = program.files.filter(({ document }) => document.errors.length > 0);
  if (broken.length === 0) return () => false;
  const { isMadeUp, isRepaired } = program.service.language;
  const misread = broken.flatMap(misreadIn);
  let names: Set<string | undefined> | undefined;

  function isMisread(cursor: Cursor, field: string | undefined): boolean {
    const place = program.placeOf(cursor, field);
    return misread.some(({ file, offset, end }) => file === place?.file && offset < place.end && place.offset < end);
  }

  const restsOn = new Map<Cursor, boolean>();

  /** Whether a node is repaired, or uses a declaration that is, however indirectly. */
  function restsOnRepair(start: Cursor): boolean {
    const reached = new Set([start]);
    for (const each of reached) {
      if (restsOn.get(each) === false) continue;
      if (restsOn.get(each) || isRepaired(each.$node)) {
        restsOn.set(start, true);
        return true;
      }
      for (const cursor of descendants(each)) {
        const declaration = isUse(program, cursor) && declarationOf(program, cursor);
        if (declaration) reached.add(declaration);
      }
    }
    for (const each of reached) restsOn.set(each, false);
    return false;
  }

  /** What an argument must be is said by the declaration of its call. */
  function hasDoubtfulPlace({ $parent }: Cursor): boolean {
    let use = $parent;
    while (use && !isUse(program, use)) use = use.$parent;
    const declaration = use && declarationOf(program, use);
    return declaration !== undefined && restsOnRepair(declaration);
  }

  /** A made-up sibling shifts the others, as a missing argument does. */
  const isBesideHole = ({ $parent }: Cursor): boolean =>
    $parent !== undefined && isRepaired($parent) && $parent.$children.some((each) => isMadeUp(each));

  /** A message may cite the name of a node around its own. */
  function isUnderMadeUpName(cursor: Cursor): boolean {
    for (let at: Cursor | undefined = cursor; at; at = at.$parent) if (hasMadeUpName(program, at)) return true;
    return false;
  }

  return (cursor, field) => {
    if (isMadeUp(cursor) || isUnderMadeUpName(cursor) || isMisread(cursor, field)) return true;
    if (hasDoubtfulPlace(cursor)) return true;
    if (isUse(program, cursor) && !declarationOf(program, cursor)) {
      names ??= doubtfulNames(broken, misread);
      return names.has(undefined) || names.has(nameOf(program, cursor));
    }
    // That a declaration is unused, or taken twice, depends on names anywhere.
    const isDeclaration = program.service.symbols.has(program.productionOf(cursor));
    return isDeclaration || restsOnRepair(cursor) || isBesideHole(cursor);
  };
}
