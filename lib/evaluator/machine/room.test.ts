/** @module-tag slow */
import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";

const program = `
  import { grammar, higherOrder, syn } from "attrigram";
  import { live } from "attrigram/live";
  const G = grammar({ Tree: { Call: { n: "number" } } }, { start: "Tree" });
  const s = G.attributes({ body: higherOrder("Tree").on("Call"), sum: syn().on("Call") });
  const ag = G.weave("endless", [
    s.define("body", { Call: (n) => G.nodes.Call({ n: n.n + 1 }) }),
    s.define("sum", { Call: (n) => (n.n === -1 ? 7 : n.body.sum) }),
  ]);
  const model = live(ag, G.nodes.Call({ n: 0 }));
  const read = () => { try { return model.root.sum; } catch (error) { return error.name; } };
  const outcomes = [read(), read()];
  model.update(G.nodes.Call({ n: -2000 }));
  console.log(...outcomes, read());`;

it("stops endless higher-order trees under live within a heap of 1.5 GB, twice, and then goes on", () => {
  const { stdout } = spawnSync(process.execPath, ["--max-old-space-size=1500", "--input-type=module", "-e", program]);
  expect(String(stdout)).toBe("LimitError LimitError 7\n");
});
