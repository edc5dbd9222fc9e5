/**
 * The `ts` blocks of each page, joined in order, are one program. It is type-checked against the built package and
 * then run; a line that ends in `// => value` asserts that value.
 */
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { tsc } from "../type-tests/compilers.test-support.js";

const folder = ".cache/docs";
const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
].map((path) => ({
  path,
  name: basename(path, ".md"),
  text: readFileSync(path, "utf8"),
}));
const codeOf = (text) => [...text.matchAll(/^```ts\n(.*?)^```$/gms)].map((block) => block[1]).join("\n");
const withCode = pages.filter(({ text }) => codeOf(text) !== "");

describe("the code in the docs", () => {
  let errors = "";
  beforeAll(() => {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const { name, text } of withCode) {
      const asserting = codeOf(text).replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1expectValue(plain($2), $3);");
      const prelude = `import { deepStrictEqual as expectValue } from "node:assert"; const plain = (value: unknown) => value;`;
      writeFileSync(`${folder}/${name}.ts`, `${prelude}\n${asserting}`);
    }
    const compilerOptions = {
      strict: true,
      module: "nodenext",
      target: "es2023",
      types: ["node"],
      skipLibCheck: true,
      rootDir: ".",
    };
    writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
    errors = tsc("typescript-7", "-p", folder);
  });

  it("compiles", () => expect(errors).toBe(""));

  it.each(withCode)("runs in $path", ({ name }) => {
    const { status, stderr } = spawnSync(process.execPath, [`${name}.js`], { cwd: folder, encoding: "utf8" });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });
});

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)$/gm)].map((heading) =>
    heading[1]
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

it.each(pages)("the links in $path lead somewhere", ({ path, text }) => {
  const links = [
    ...text
      .replace(/^```.*?^```$/gms, "")
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, "utf8")).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
