import { CycleError, inh, input, LimitError, syn } from "attrigram";
import { letSemantics } from "attrigram/grammars/let";
import { repmin } from "attrigram/grammars/repmin";
import { profile, trace } from "attrigram/inspect";
import { describe, expect, it, vi } from "vitest";
import { chain, cursorsUnder, Fork, leaf, root, thrownBy } from "../evaluator/trees.test-support.js";
import { decorateLet, endless, weave } from "./weaves.test-support.js";

function eventsOf(subject, body) {
  const events = [];
  return { events, result: trace(subject, (event) => events.push(event), body) };
}

const countsOf = ({ attributes }) => Object.fromEntries(attributes.map((one) => [one.attribute, [one.runs, one.hits]]));
const heights = () => weave({ h: [syn().on("Tree"), { Tree: () => 0, Wrap: (n) => n.inner.h + 1 }] });

describe("trace", () => {
  it("reports each equation and each cache hit, as they happen", () => {
    const { body } = decorateLet("let in 2 * 3").block;
    expect(body.left.value).toBe(2);
    const { events, result } = eventsOf(letSemantics, () => body.value);
    expect(result).toBe(6);
    expect(events.join("\n")).toBe(`start value of Times at root.block.body
  hit value of Constant at root.block.body.left
  start value of Constant at root.block.body.right
  end value of Constant at root.block.body.right = 3
end value of Times at root.block.body = 6`);
    expect(events[3]).toMatchObject({ type: "end", depth: 1, value: 3, args: [], node: body.right.$node });
    expect(events[3].path).toEqual(["block", "body", "right"]);
  });

  it("puts the generated getters back, also after an error, and reports nothing afterwards", () => {
    const top = decorateLet("let a = a in a + 1");
    const getters = () => Object.getOwnPropertyDescriptors(Object.getPrototypeOf(top));
    const [before, hook] = [getters(), vi.fn()];
    expect(thrownBy(() => trace(top, hook, () => top.value))).toBeInstanceOf(CycleError);
    expect(hook.mock.lastCall[0]).toMatchObject({ type: "end", depth: 0, error: expect.any(CycleError) });
    expect(getters().value.get).toBe(before.value.get);
    hook.mockClear();
    expect([top.errors.length, top.block.lookup("z")]).toEqual([1, undefined]);
    expect(hook).not.toHaveBeenCalled();
  });

  it("closes every start, when equations are interrupted by depth or by a limit", () => {
    const deep = heights().decorate(root(chain(1000))).tree;
    const unending = endless({ maxDepth: 300 }).decorate(root(leaf())).tree;
    for (const [cursor, body, outcome] of [
      [deep, () => deep.h, 1000],
      [unending, () => thrownBy(() => unending.total), expect.any(LimitError)],
    ]) {
      const { events, result } = eventsOf(cursor, body);
      const count = (type) => events.filter((event) => event.type === type).length;
      expect(result).toEqual(outcome);
      expect(count("interrupt")).toBeGreaterThan(0);
      expect(count("start")).toBe(count("end") + count("interrupt"));
    }
  });

  it("throws a hook's error at the end, where no equation can catch it", () => {
    const top = decorateLet("let a = 2 in a * a");
    const reading = () => top.block.value;
    expect(() => trace(top, reading, () => top.value)).toThrow(/^the hook of trace cannot read attributes$/);
    expect(top.value).toBe(4);
  });

  it("nests, and reports only its own grammar", () => {
    const [first, second] = [decorateLet("let in 1"), heights().decorate(root(chain(1))).tree];
    const { events, result } = eventsOf(first, () => profile(second, () => first.value + second.h));
    expect(new Set(events.map(({ attribute }) => attribute))).toEqual(new Set(["value"]));
    expect(countsOf(result)).toEqual({ h: [2, 0] });
  });

  it("refuses wrong arguments", () => {
    expect(() => trace({}, Math.abs, Math.abs)).toThrow("not a woven grammar");
    expect(() => trace(letSemantics, Math.abs)).toThrow("the body of trace must be a function, not undefined");
  });
});

describe("profile", () => {
  const tree = root(Fork({ left: Fork({ left: leaf(3), right: leaf(1) }), right: leaf(2) }));

  it("counts the equations run and the cache hits of each attribute", () => {
    const measured = profile(repmin, () => repmin.decorate(tree).replaced);
    expect(measured.result).toEqual(repmin.decorate(tree).replaced);
    expect(countsOf(measured)).toEqual({ replaced: [6, 0], localMin: [5, 0], globalMin: [1, 2] });
    const uncached = repmin.configure({ cache: false });
    expect(countsOf(profile(uncached, () => uncached.decorate(tree).replaced)).localMin).toEqual([15, 0]);
  });

  it("counts calls, a collection once, and an interrupted equation once", () => {
    const top = decorateLet("let a = 2 in a * a");
    expect(countsOf(profile(top, () => top.block.decls[0].uses))).toMatchObject({ uses: [1, 0], lookup: [1, 1] });
    const deep = heights().decorate(root(chain(1000))).tree;
    expect(countsOf(profile(deep, () => deep.h)).h[0]).toBe(1001);
  });

  it("gives each attribute its own time, the slowest first", () => {
    let clock = 0;
    const now = vi.spyOn(performance, "now").mockImplementation(() => clock);
    const spend = (time) => {
      clock += time;
      return 0;
    };
    const top = weave({
      unit: [input()],
      outer: [syn().on("Root"), { Root: (n) => spend(1) + n.inner + n.inner + spend(2) }],
      inner: [syn().on("Root"), { Root: (n) => spend(n.unit) }],
    }).decorate(root(leaf()), { unit: 40 });
    const measured = profile(top, () => spend(500) + top.outer);
    now.mockRestore();
    expect(`${measured}`).toBe(`attribute  runs  hits     ms
inner         1     1  40.00
outer         1     0   3.00`);
  });

  it("finds an inherited value from every node of a deep tree", { tags: "slow" }, () => {
    const top = weave({ given: [inh().on("Tree"), { "Root.tree": () => 7 }] }).decorate(root(chain(100_000)));
    const measured = profile(top, () => new Set(cursorsUnder(top.tree).map((n) => n.given)));
    expect([measured.result, countsOf(measured)]).toEqual([new Set([7]), { given: [1, 100_000] }]);
  });
});
