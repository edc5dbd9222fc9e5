/** `npm start` shows the sample programs; `npm start -- FILE...` checks and evaluates LET files. */
import { resolve } from "node:path";
import { Block, block, items } from "attrigram/grammars/block";
import { letLanguage, letSemantics, parse } from "attrigram/grammars/let";
import { readSource } from "attrigram/node";
import { ParseError } from "attrigram/text";

interface Report {
  readonly ok: boolean;
  readonly lines: readonly string[];
}

/** A program's value, or its mistakes with their places. */
function run(name: string, text: string): Report {
  try {
    const program = letSemantics.decorate(parse(text));
    if (program.errors.length === 0) return { ok: true, lines: [`${program.value}`] };
    const lines = program.errors.map(({ node, message }) => {
      const place = letLanguage.locate(node);
      return `${name}:${place?.line}:${place?.column}: ${message}`;
    });
    return { ok: false, lines };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { ok: false, lines: [`${name}:${error.line}:${error.column}: ${error.reason}`, error.excerpt] };
  }
}

function runFile(file: string): Report {
  try {
    // npm runs scripts in the package's folder, and says in INIT_CWD where the user was.
    return run(file, readSource(resolve(process.env.INIT_CWD ?? "", file)));
  } catch (error) {
    return { ok: false, lines: [error instanceof Error ? error.message : String(error)] };
  }
}

const shown = (name: string, text: string, lines: readonly string[]): string =>
  [`${name}: ${text}`, ...lines].join("\n  ");

function showSamples(): void {
  const samples: Readonly<Record<string, string>> = {
    first: "let a = b + 3  c = 8  b = (c * 3) - c in (a + 7) * c",
    nested: "let a = b + 3  c = 8  w = let c = a * b in c * b  b = (c * 3) - c in c * w - a",
    faulty: "let a = z + 3  c = 8  a = (c * 3) - c in (a + 7) * c",
    cyclic: "let x = y  y = x in x",
  };
  const reports = Object.entries(samples).map(([name, text]) => shown(name, text, run(name, text).lines));

  const { RootP, Use, Decl, Block: Inner } = Block.nodes;
  const [x, y, w] = [{ name: "x" }, { name: "y" }, { name: "w" }];
  const its = items([Use(y), Inner({ its: items([Decl(w), Use(y), Use(w)]) }), Decl(x), Decl(x), Decl(y), Use(w)]);
  const { errors } = block.decorate(RootP({ its }));
  reports.push(
    shown("block", "use y; blk (dcl w; use y; use w); dcl x; dcl x; dcl y; use w", [`errors: ${errors.join(", ")}`]),
  );
  console.log(reports.join("\n\n"));
}

const files: string[] = process.argv.slice(2);
if (files.length === 0) showSamples();
for (const { ok, lines } of files.map(runFile)) {
  (ok ? console.log : console.error)(lines.join("\n"));
  if (!ok) process.exitCode = 1;
}
