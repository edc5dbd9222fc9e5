import { spawnSync } from "node:child_process";
import { replace, syn } from "attrigram";
import { letSemantics } from "attrigram/grammars/let";
import { toHtml } from "attrigram/inspect";
import { build } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { chain, Fork, leaf, leaves, root } from "../../evaluator/trees.test-support.js";
import { lacks } from "../../needs.test-support.js";
import { decorateLet, endless, hostile, treeNamed, weave } from "../weaves.test-support.js";
import { executablePath, launch } from "./browser.test-support.js";

const program = "let\r\n  a = 2\r\n  b = a + 1\r\nin a * b";
const plain = weave({ same: [syn().on("Leaf"), { Leaf: (n) => n.value }] });

it("refuses wrong options, and a span outside the source", () => {
  const top = plain.decorate(root(leaf()));
  expect(() => toHtml(top.$node)).toThrow("toHtml takes a cursor, not an object");
  expect(() => toHtml(top, { text: "1" })).toThrow("toHtml has no option 'text'");
  expect(() => toHtml(top, { source: Buffer.from("1") })).toThrow("the option 'source' of toHtml must be a string");
  expect(() => toHtml(top, { locate: () => undefined })).toThrow("needs the option 'source'");
  expect(() => toHtml(top, { source: "1", locate: () => ({ start: 0, end: 2 }) })).toThrow(
    "'locate' gave {start: 0, end: 2} for Root at root, which is not a span of the source",
  );
});

describe.skipIf(lacks("Chromium, on PATH or in CHROMIUM", executablePath !== undefined))(
  "the page",
  { tags: "slow" },
  () => {
    let browser: Browser;
    let page: Page;
    let faults: string[];
    beforeAll(async () => {
      browser = await launch();
    });
    afterAll(() => browser.close());
    afterEach(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });

    async function open(html) {
      page = await browser.newPage({ viewport: { width: 1200, height: 700 } });
      page.setDefaultTimeout(60_000);
      faults = [];
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (message) => faults.push(message.text()));
      page.on("request", (request) => faults.push(request.url()));
      await page.setContent(html);
    }
    async function press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    }
    const texts = (selector) => page.locator(selector).allTextContents();
    const path = () => page.textContent(".path");
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    const marked = (name) =>
      page.evaluate(
        (name) =>
          [...CSS.highlights.get(name)].map((one) => one.startContainer.data.slice(one.startOffset, one.endOffset)),
        name,
      );

    it("shows a chosen node's attributes, and highlights what a chosen attribute read and refers to", async () => {
      await open(toHtml(decorateLet(program)));
      await page.getByRole("treeitem", { name: "right Variable" }).click();
      expect([await page.textContent("h3"), await marked("chosen")]).toEqual(["Variable 4:8", ["b"]]);
      await page.getByRole("button", { name: "value = 3" }).click();
      expect(await marked("read")).toEqual(["b = a + 1"]);
      expect(await texts(".row:has(.read) b")).toEqual(["Assign", "Variable"]);
      await page.getByRole("button", { name: /^decl = .* synthesized/ }).click();
      expect(await marked("referred")).toEqual(["b = a + 1"]);
      expect(await marked("read")).toEqual(["a * ", ""]);
      expect(await texts(".row:has(.referred) .terminal")).toEqual(['"b"']);
    });

    it("can be used by keyboard alone", async () => {
      await open(toHtml(decorateLet(program)));
      await press("ArrowDown", "ArrowLeft");
      expect(await texts(".row b")).toEqual(["Root", "Let"]);
      expect(await page.getAttribute("[aria-selected=true]", "aria-expanded")).toBe("false");
      await press("ArrowRight", "End", "ArrowLeft");
      expect(await path()).toBe("root.block.body");
      await press("Enter", "End");
      expect(await focused()).toContain("value = 6");
      await press("Enter", "ArrowDown", "ArrowDown", "Enter");
      expect([await path(), await focused()]).toEqual(["root.block.body.right", "value = 3synthesized"]);
      await press("Backspace");
      expect([await path(), await marked("read")]).toEqual(["root.block.body", ["a", "b"]]);
      await press("Escape", "Home");
      expect(await page.getAttribute("#tree", "aria-activedescendant")).toBe("node-0");
    });

    it("chooses the smallest node under a click in the source, and folds by a click", async () => {
      await open(toHtml(decorateLet(program)));
      await page.click("#text", { position: { x: 50, y: 30 } });
      expect(await path()).toBe("root.block.decls[0].init");
      await page.click("#node-1 .fold");
      expect([await path(), await page.locator(".row").count()]).toEqual(["root.block", 2]);
    });

    it("shows an attribute's error, and leads to where each error arose", async () => {
      await open(toHtml(decorateLet("let a = a in 1 + z")));
      expect(await page.textContent("#details")).toContain("value throws Error: 'z' is not declared");
      await page.getByRole("button", { name: "2 errors" }).click();
      expect(await page.textContent("pre.failure")).toContain("'value' depends on itself");
      await page.click("#next-error");
      expect(await marked("chosen")).toEqual(["z"]);
    });

    it("takes more than 10,000 nodes, with only the rows in view in the document", async () => {
      const decls = Array.from({ length: 2500 }, (_, at) => `v${at + 1} = v${at} + one`);
      await open(toHtml(decorateLet(`let\none = 1\nv0 = 0\n${decls.join("\n")}\nin v2500`)));
      expect(await page.textContent("#summary")).toBe("10,007 nodes");
      await press("End");
      expect(await page.textContent("#details")).toContain("value = 2500");
      expect(await page.locator(".row").count()).toBeLessThan(40);
      expect(await page.evaluate(() => document.getElementById("source").scrollTop)).toBeGreaterThan(40_000);
      await press("Home", "ArrowDown", "ArrowDown");
      await page.getByRole("button", { name: /^uses/ }).click();
      expect(await marked("referred")).toHaveLength(2500);
      await page.locator(".targets").getByRole("button", { name: "2,400 more" }).click();
      expect(await page.locator(".targets b").count()).toBe(200);
    });

    it("keeps the bottom of a 10,000-deep tree in sight, and has no source pane without a source", async () => {
      await open(toHtml(plain.decorate(root(chain(10_000)))));
      await press("End");
      const { x, y } = await page.locator("[aria-selected=true] b").boundingBox();
      expect([x > 0 && x < 550, y > 0 && y < 700]).toEqual([true, true]);
      expect(await page.isVisible("#source")).toBe(false);
    });

    it("says so when every node reads every other, rather than hold it all", async () => {
      const ag = weave({
        own: [syn().on("Leaf"), { Leaf: (n) => n.value }],
        rank: [syn().on("Leaf"), { Leaf: (n) => n.$parent.items.filter((item) => item.own < n.own).length }],
      });
      await open(toHtml(ag.decorate(root(leaves(400)))));
      await press("End", "Enter", "End", "Enter");
      expect(await page.textContent(".origin")).toContain("It read more than the page can hold");
    });

    it("folds higher-order trees, and ends an endless one", async () => {
      await open(toHtml(endless({ maxDepth: 1000 }).decorate(root(leaf()))));
      expect(await page.locator(".row").count()).toBe(3);
      await press("End", "ArrowRight", "End", "Enter", "Enter");
      expect(await page.textContent("#details")).toContain("total throws LimitError");
      await page.click(".targets button");
      expect(await path()).toBe("root.tree.next.next.next (outside the page's tree)");
    });

    it("shows a subtree, and marks a reference out of it in the source", async () => {
      await open(toHtml(decorateLet(program).block.body.left));
      await page.getByRole("button", { name: /^decl/ }).click();
      expect([await texts(".row b"), await marked("referred")]).toEqual([["Variable"], ["a = 2"]]);
    });

    it("finds the source of an edited tree, and places no node from another text", async () => {
      const edited = replace(decorateLet(program).block.body.left, decorateLet("let in 77").block.body.$node);
      await open(toHtml(letSemantics.decorate(edited)));
      await press("End");
      expect(await marked("chosen")).toEqual(["b"]);
      await press("ArrowUp");
      expect(await marked("chosen")).toEqual([]);
    });

    it.each([
      ["start and end", { start: 3, end: 4 }, undefined],
      ["range", { range: [3, 4] }, undefined],
      ["position", { position: { start: { offset: 3 }, end: { offset: 4 } } }, undefined],
      ["pos and end", { pos: 3, end: 4 }, undefined],
      ["startIndex and endIndex", { startIndex: 3, endIndex: 4 }, undefined],
      ["loc", { loc: { start: 3, end: 4 } }, undefined],
      ["locate", { at: 3 }, ({ at }) => at && { offset: at, end: at + 1 }],
    ])("takes the places of another parser's nodes from %s", async (_, place, locate) => {
      const tree = root(Fork({ left: leaf(1), right: { ...leaf(2), ...place } }));
      await open(toHtml(plain.decorate(tree), { source: "😀\r2", locate }));
      await press("End");
      expect([await marked("chosen"), await page.textContent("h3")]).toEqual([["2"], "Leaf 2:1"]);
    });

    it("keeps the user's text as text, in names, values, errors, the title and the source", async () => {
      const text = hostile.join(" ");
      await open(toHtml(treeNamed(text).root, { source: text }));
      await press("Enter", "End", "Enter");
      expect([await page.title(), ...(await texts("h1, #text, .row b"))]).toEqual(Array(5).fill(text));
      expect(await page.textContent("pre.failure")).toContain(text);
      expect(await page.locator("script, img, table").count()).toBe(2);
    });

    it("works from a minified bundle of the library, and where code generation is forbidden", async () => {
      const contents = `import { toHtml } from "attrigram/inspect";
      import { letSemantics, parse } from "attrigram/grammars/let";
      console.log(toHtml(letSemantics.decorate(parse("let a = 2 in a * a"))));`;
      const settings = { bundle: true, minify: true, keepNames: true, write: false, tsconfig: "tsconfig.json" };
      const { outputFiles } = await build({ ...settings, stdin: { contents, resolveDir: "." } });
      const options = { input: outputFiles[0].text, encoding: "utf8" };
      await open(spawnSync(process.execPath, ["--disallow-code-generation-from-strings"], options).stdout);
      await press("End", "Enter");
      await page.getByRole("button", { name: /^decl/ }).click();
      expect(await marked("referred")).toEqual(["a = 2"]);
    });
  },
);
