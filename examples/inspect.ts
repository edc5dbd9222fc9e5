/** Writes the page that explores a LET program: `tsx examples/inspect.ts FILE [PAGE]`. The default page is FILE.html. */
import { existsSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { letSemantics, parse } from "attrigram/grammars/let";
import { toHtml } from "attrigram/inspect";
import { readSource } from "attrigram/node";
import { ParseError } from "attrigram/text";

function isSameFile(first: string, second: string): boolean {
  if (!existsSync(second)) return false;
  const [a, b] = [statSync(first, { bigint: true }), statSync(second, { bigint: true })];
  return a.dev === b.dev && a.ino === b.ino;
}

function writePage(file: string, page: string): void {
  const root = letSemantics.decorate(parse(readSource(file)));
  if (isSameFile(file, page)) throw new Error(`cannot write ${page}: it is the program itself`);
  writeFileSync(page, toHtml(root, { title: basename(file) }));
  console.log(`wrote ${page}`);
}

const [file, page = `${file}.html`, ...extra] = process.argv.slice(2);
if (file === undefined || extra.length > 0) {
  console.error("usage: tsx examples/inspect.ts FILE [PAGE]");
  process.exitCode = 2;
} else {
  try {
    writePage(file, page);
  } catch (error) {
    const { message } = error as Error;
    console.error(error instanceof ParseError ? `${file}: ${message}` : message);
    process.exitCode = 1;
  }
}
