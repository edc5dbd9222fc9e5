/**
 * In `errors/`, a line `// error: text` says that the next line does not compile, and that the text is in the first
 * 300 characters of the message. With `// error, also thrown:`, running that line throws the same words.
 */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { compilers, tsc } from "./compilers.test-support.js";

const folder = "type-tests/errors";
const files = readdirSync(folder)
  .filter((name) => name.endsWith(".ts"))
  .map((name) => {
    const lines = readFileSync(`${folder}/${name}`, "utf8").split("\n");
    const cases = lines.flatMap((line, at) => {
      const found = /^\s*\/\/ error(, also thrown)?: (.*)$/.exec(line);
      return found ? [{ place: `${name}:${at + 2}`, index: at + 1, thrown: Boolean(found[1]), text: found[2] }] : [];
    });
    return { name, lines, cases };
  });

describe.each(compilers)("TypeScript %s", (version, compiler) => {
  it("rejects each faulty line in the stated words, and nothing else", { tags: version === "7" ? [] : "slow" }, () => {
    const errors = new Map();
    for (const report of tsc(compiler, "-p", folder)
      .split(/\n(?=\S)/)
      .filter(Boolean)) {
      const [, name, line, message] = /([^/]+)\((\d+),\d+\): error TS\d+: (.*)/s.exec(report) ?? [report, report];
      errors.set(`${name}:${line}`, [...(errors.get(`${name}:${line}`) ?? []), message?.slice(0, 300)]);
    }
    const cases = files.flatMap((file) => file.cases);
    for (const { place, text } of cases)
      expect.soft(errors.get(place)?.join("\n") ?? "no error", place).toContain(text);
    expect([...errors].filter(([place]) => !cases.some((one) => one.place === place))).toEqual([]);
  });
});

describe.each(files.filter(({ cases }) => cases.some(({ thrown }) => thrown)))(
  "$name at run time",
  ({ name, lines, cases }) => {
    it("throws the same words", async () => {
      const program = lines.map((line, index) => {
        const faulty = cases.find((one) => one.index === index);
        if (!faulty) return line;
        return faulty.thrown ? `try { ${line} } catch (error) { thrown[${index}] = error.message; }` : "";
      });
      mkdirSync(".cache/errors", { recursive: true });
      writeFileSync(`.cache/errors/${name}`, `export const thrown = {}; ${program.join("\n")}`);
      const { thrown } = await import(resolve(`.cache/errors/${name}`));
      for (const { place, index, text } of cases.filter((one) => one.thrown)) {
        // Quotes around a sentence say that the compiler reports it alone.
        expect.soft(thrown[index] ?? "no error", place).toContain(text.replace(/^"(.*)"$/, "$1"));
      }
    });
  },
);
