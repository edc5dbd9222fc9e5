/**
 * The time that `tsc` takes on generated grammars with 12 attributes, woven strictly, against the same equations on interfaces
 * that are written out. Each figure is the median of three runs, which take turns; every program must compile.
 */
import { fileURLToPath } from "node:url";
import { heading, median, ms, row, target, times } from "./measure.js";
import { type Compilation, compile } from "./types/compile.js";
import { withAttrigram, withExtension, withInterfaces, withTSESTree } from "./types/programs.js";

const home: string = fileURLToPath(new URL("../..", import.meta.url));

for (const [compiler, version] of [
  ["typescript-7", "7"],
  ["typescript-5", "5.9"],
] as const) {
  heading(`Type checking, TypeScript ${version}`);
  const totals = [100, 300, 1000].map((productions) => {
    const rounds = [1, 2, 3].map(() => ({
      ours: compile(compiler, withAttrigram(productions), home),
      plain: compile(compiler, withInterfaces(productions), home),
    }));
    const of = (side: "ours" | "plain", figure: keyof Compilation): number =>
      median(rounds.map((round) => round[side][figure]));
    row(`${productions} productions: interfaces, attrigram`, ms(of("plain", "total")), ms(of("ours", "total")));
    target("  attrigram / interfaces", of("ours", "total") / of("plain", "total"), { atMost: 6 });
    row(
      "  the same for the checker alone; instantiations",
      times(of("ours", "check") / of("plain", "check")),
      `${of("ours", "instantiations")}`,
    );
    return of("ours", "total");
  });
  target("time for 1,000 / time for 100", (totals[2] ?? 0) / (totals[0] ?? 0), { atMost: 10 });
  const [alone, extended] = [withAttrigram(1000), withExtension(1000)].map((program) =>
    compile(compiler, program, home),
  );
  row(
    "1,000, extended and woven strictly again: instantiations",
    times((extended?.instantiations ?? 0) / (alone?.instantiations ?? 1)),
  );
  const parser = compile(compiler, withTSESTree, home);
  row("a rule on TSESTree: one run; instantiations", ms(parser.total), `${parser.instantiations}`);
}
