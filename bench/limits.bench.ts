/** Every stated limit, at its default, in a process of its own with a heap of 1.5 GB. It prints CPU time and peak memory. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { bounded, endless } from "./limits/endless.js";
import { beyond, within } from "./limits/texts.js";
import { heading, row } from "./measure.js";

const groups = [
  { title: "Texts within the limits", cases: within, expected: /^ok$/ },
  { title: "Texts beyond them", cases: beyond, expected: /^ParseError: .*the limit is/ },
  { title: "Tools that stop by themselves", cases: bounded, expected: /^ok$/ },
  { title: "Evaluation without end", cases: endless, expected: /^LimitError/ },
];

function outcomeOf(name: string): string {
  try {
    groups.find(({ cases }) => name in cases)?.cases[name]?.();
    return "ok";
  } catch (error) {
    return String(error).split("\n")[0] ?? "";
  }
}

const only: string | undefined = process.argv[2];
if (only !== undefined) {
  const outcome = outcomeOf(only);
  const { userCPUTime, maxRSS } = process.resourceUsage();
  console.log([outcome, `${(userCPUTime / 1e6).toFixed(1)} s`, `${Math.round(maxRSS / 1024)} MB`].join("\n"));
} else {
  for (const { title, cases, expected } of groups) {
    heading(`${title}, in a heap of 1.5 GB`);
    for (const name of Object.keys(cases)) {
      const args = ["--max-old-space-size=1500", fileURLToPath(import.meta.url), name];
      const [outcome = "", ...costs] = spawnSync(process.execPath, args, { encoding: "utf8" })
        .stdout.trim()
        .split("\n");
      const holds = expected.test(outcome);
      row(name, ...costs, holds ? "holds" : `MISSED: ${outcome || "the process died"}`);
      if (!holds) process.exitCode = 1;
    }
  }
}
