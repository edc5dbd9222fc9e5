/** The CommonJS build, in a Node that is told not to `require` ES modules. There `import` loads a second copy. */
import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";

const flag = "--no-experimental-require-module";
const flags = process.allowedNodeEnvironmentFlags.has(flag) ? [flag] : [];

const program = `
  import { createRequire } from "node:module";
  import * as ours from "attrigram";
  import { explain, profile, toDot } from "attrigram/inspect";
  import { analyze } from "attrigram/schedule";
  import { language } from "attrigram/text";
  const require = createRequire(process.cwd() + "/");
  const theirs = require("attrigram/grammars/repmin");
  const { Root, Leaf } = theirs.Tree.nodes;
  const cursor = theirs.repmin.decorate(Root({ tree: Leaf({ value: 1 }) }));
  const G = ours.grammar({ S: { Leaf: { value: "number" } } }, { start: "S" });
  const attempts = {
    grammar: () => language(theirs.Tree, { rules: {} }),
    merge: () => G.extend(theirs.Tree),
    declaration: () => G.attributes({ x: require("attrigram").syn().on("S") }),
    signature: () => G.include(theirs.replacement),
    aspect: () => G.weave("mixed", [theirs.replaced]),
    analyze: () => analyze(theirs.repmin),
    toDot: () => toDot(theirs.repmin, "Leaf"),
    profile: () => profile(cursor, () => 0),
    isA: () => ours.isA(cursor, "Tree"),
    explain: () => explain(cursor, "replaced"),
    replacement: () => ours.replace(G.weave("empty", []).decorate(Leaf({ value: 2 })), cursor.tree),
  };
  const said = (attempt) => {
    try { attempt(); } catch (error) { return /an? ([\\w ]{1,13}) from another copy of attrigram/.exec(error.message)?.[1] ?? error.message; }
    return "nothing was thrown";
  };
  console.log(JSON.stringify(Object.fromEntries(Object.entries(attempts).map(([name, one]) => [name, said(one)]))));
`;

it("where two copies meet, the error says so", () => {
  const printed = execFileSync(process.execPath, [...flags, "--input-type=module", "-e", program], {
    encoding: "utf8",
  });
  expect(JSON.parse(printed)).toEqual({
    ...{ grammar: "grammar", merge: "grammar", declaration: "declaration", signature: "signature", aspect: "aspect" },
    ...{ analyze: "woven grammar", toDot: "woven grammar" },
    ...{ profile: "cursor", isA: "cursor", explain: "cursor", replacement: "cursor" },
  });
});
