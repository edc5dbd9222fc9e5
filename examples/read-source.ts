/** Reads a program from a file, for the examples that take one. */
import { readFileSync } from "node:fs";

const causes: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

const MEND = "save it as UTF-8, or as UTF-16 with a byte-order mark";

function encodingOf(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") throw new Error(`it is UTF-32; ${MEND}`);
  if (mark.startsWith("fffe")) return "UTF-16LE";
  return mark.startsWith("feff") ? "UTF-16BE" : "UTF-8";
}

/** The line of the first byte that is not UTF-8: where a lenient reading, written again, first differs. */
function firstFault(bytes: Buffer): string {
  const rewritten = Buffer.from(bytes.toString("utf8"));
  const offset = bytes.findIndex((byte, index) => byte !== rewritten[index]);
  const line = bytes.toString("latin1", 0, offset < 0 ? bytes.length : offset).split(/\r\n?|\n/).length;
  return `line ${line} has bytes that are not UTF-8, as in a legacy code page`;
}

function decode(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  if (encoding === "UTF-8" && bytes.includes(0)) {
    throw new Error(`it has zero bytes, so it is binary, or UTF-16 with no byte-order mark; ${MEND}`);
  }
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    const fault = encoding === "UTF-8" ? firstFault(bytes) : `it is marked as ${encoding}, but is damaged or cut short`;
    throw new Error(`${fault}; ${MEND}`);
  }
}

/**
 * The text of a file in UTF-8, or in UTF-16 with a byte-order mark. A mark stays in the text, where the parser takes
 * it for white space and the printer keeps it. Throws an error that names the file and the cause.
 *
 * @example
 * const tree = parse(readSource("queens.tig"));
 */
export function readSource(path: string): string {
  try {
    return decode(readFileSync(path));
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`cannot read ${path}: ${causes[code] ?? message}`, { cause: error });
  }
}
