import { CycleError, syn } from "attrigram";
import { describe, expect, it } from "vitest";
import { G, leaf, root } from "../trees.test-support.js";

describe("an uncached attribute on a cycle", () => {
  it.each([[[]], [[1]]])("fails even if its equation catches the error and reads again (arguments: %j)", (args) => {
    const s = G.attributes({ loop: syn({ arity: args.length }).on("Start").uncached() });
    const again = (n) => (args.length > 0 ? n.loop(...args) : n.loop);
    const attempt = (n, otherwise) => {
      try {
        return again(n);
      } catch {
        return otherwise();
      }
    };
    const top = G.weave("t", [s.define("loop", { Start: (n) => attempt(n, () => attempt(n, () => 0)) })]).decorate(
      root(leaf(1)),
    );
    expect(() => again(top)).toThrow(CycleError);
  });
});
