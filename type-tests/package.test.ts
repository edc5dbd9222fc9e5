/** The package as a new user gets it: packed or cloned from a copy of this tree, and installed in an empty project. */
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { compilers, tsc } from "./compilers.test-support.js";

const home = mkdtempSync(join(tmpdir(), "attrigram-"));
const copy = join(home, "attrigram");
afterAll(() => rmSync(home, { recursive: true }));

// Settings that `npm test` hands down, such as its own prefix, would reach the new projects.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_config_local_prefix|GIT_)/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

function projectWith(name, source) {
  const project = join(home, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);
  return project;
}

const program = `import { letSemantics, parse } from "attrigram/grammars/let";
console.log(letSemantics.decorate(parse("let a = b + 3  c = 8  b = (c * 3) - c in (a + 7) * c")).value);`;

let tarball = "";
let project = "";
beforeAll(() => {
  for (const name of [
    "lib",
    "grammars",
    "docs",
    "README.md",
    ".gitignore",
    ".npmrc",
    ...readdirSync(".").filter((one) => one.endsWith(".json")),
  ]) {
    cpSync(name, join(copy, name), { recursive: true });
  }
  run(copy, "git", "init");
  run(copy, "git", "add", ".");
  run(
    copy,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-m",
    "Copy",
  );
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"), "junction");
  run(copy, "npm", "pack", "--pack-destination", home);
  tarball = join(
    home,
    readdirSync(home).find((name) => name.endsWith(".tgz")),
  );
  project = projectWith("packed", tarball);
});

describe("the packed package", () => {
  it.each([
    ["publint", "--strict"],
    ["attw", "--profile", "esm-only"],
  ])("is clean under %s", (tool, ...flags) => {
    const { status, stdout } = spawnSync("npx", ["--no", "--", tool, tarball, ...flags], { encoding: "utf8" });
    expect(status, stdout).toBe(0);
  });

  it("runs, also where code generation is forbidden", () => {
    for (const flags of [[], ["--disallow-code-generation-from-strings"]]) {
      expect(run(project, process.execPath, ...flags, "--input-type=module", "-e", program)).toBe("208\n");
    }
  });

  it("ends endless demand at the default limit within a heap of 1.5 GB", () => {
    const endless = `import { grammar, syn } from "attrigram";
      const G = grammar({ S: { A: {} } }, { start: "S" });
      const f = G.attributes({ f: syn().on("S") }).define("f", { A: (n, k) => n.f(k + 1) });
      try { G.weave("endless", [f]).decorate({ kind: "A" }).f(0); } catch (error) { console.log(error.name); }`;
    expect(run(project, process.execPath, "--max-old-space-size=1500", "--input-type=module", "-e", endless)).toBe(
      "LimitError\n",
    );
  });

  it.each(compilers)(
    "lets a project export its grammars, signatures and aspects under TypeScript %s",
    (version, compiler) => {
      cpSync("type-tests/consumer", join(project, "src"), { recursive: true });
      const out = join(project, `out-${version}`);
      const options = ["--strict", "--declaration", "--module", "nodenext", "--target", "es2023"];
      const build = (rootDir, file, outDir) => {
        const config = join(project, "tsconfig.json");
        writeFileSync(
          config,
          JSON.stringify({ compilerOptions: { rootDir, outDir, types: [] }, files: [join(rootDir, file)] }),
        );
        return tsc(compiler, "-p", config, ...options);
      };
      expect(build("src", "library.ts", out)).toBe("");
      // The second file sees only the declarations that the first build wrote.
      cpSync("type-tests/consumer/extension.ts", join(out, "extension.ts"));
      expect(build(out, "extension.ts", out)).toBe("");
      expect(readFileSync(join(out, "library.d.ts"), "utf8")).not.toMatch(/\bany\b|elided/);
      expect(run(project, process.execPath, join(out, "extension.js"))).toBe("-3 1 x\n");
    },
  );

  const bundle = (contents) =>
    buildSync({
      stdin: { contents, resolveDir: project },
      bundle: true,
      minify: true,
      platform: "browser",
      write: false,
      metafile: true,
    });

  it("loads no other entry point with `attrigram`", () => {
    const files = Object.keys(bundle('export * from "attrigram";').metafile.inputs);
    expect(files.some((file) => file.includes("lib/evaluator"))).toBe(true);
    expect(files.filter((file) => /lib\/(lens|text|schedule|inspect)|grammars|acorn/.test(file))).toEqual([]);
  });

  it("bundles for a browser, and runs minified with no Node API", () => {
    const entries = [
      "lens",
      "text",
      "schedule",
      "inspect",
      ...readdirSync("grammars").map((name) => `grammars/${name}`),
    ];
    const all = entries.map(
      (entry, at) => `import * as entry${at} from "attrigram/${entry}"; globalThis.entry${at} = entry${at};`,
    );
    const logged = [];
    const options = { contextCodeGeneration: { strings: false } };
    runInNewContext(
      bundle([...all, program].join("\n")).outputFiles[0].text,
      { console: { log: (value) => logged.push(value) } },
      options,
    );
    expect(logged).toEqual([208]);
  });
});

it("installs and runs from a git URL", () => {
  const cloned = projectWith("cloned", `git+${pathToFileURL(copy)}`);
  expect(run(cloned, process.execPath, "--input-type=module", "-e", program)).toBe("208\n");
});
