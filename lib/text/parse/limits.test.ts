import { graphqlLanguage } from "attrigram/grammars/graphql";
import { afterEach, describe, expect, it, vi } from "vitest";
import { randomBelow } from "./languages.test-support.js";

describe("at the real limit", { tags: "slow" }, () => {
  it.each(["?", '"\n', ""])("%j before too many tokens does not turn the count off", (start) => {
    const text = `${start}{${"a ".repeat(2_000_000)}}`;
    expect(() => graphqlLanguage.open(text)).toThrow("the limit is 2000000 tokens");
    const document = graphqlLanguage.open(`#${text.replace("\n", " ")}`.replace('"', ""));
    expect(() => document.edit(0, 1, "")).toThrow("the limit is 2000000 tokens");
    expect(document.text).toMatch(/^#/);
  });
});

describe("with small limits", () => {
  afterEach(() => vi.doUnmock("./limits.js"));

  async function languageWith(limits) {
    vi.resetModules();
    vi.doMock("./limits.js", async (original) => ({ ...(await original()), ...limits }));
    const { graphqlLanguage: language } = await import("../../../grammars/graphql/syntax.js");
    vi.resetModules();
    return language;
  }

  const attempt = (run) => {
    try {
      run();
      return "taken";
    } catch (error) {
      return error.reason;
    }
  };

  it.each([{ MOST_TOKENS: 30 }, { MOST_SIZE: 80 }])(
    "under %j, edit refuses just what open does, and then changes nothing",
    { tags: "slow" },
    async (limits) => {
      const language = await languageWith(limits);
      const random = randomBelow(22);
      const pieces = ["a ", "b c d ", "{", "}", "{ e { f } }", "?", ") ) ", "#", "\n", '"', "(x: 1)"];
      const places = ({ tree }) =>
        JSON.stringify(tree, (_, value) => (value?.kind ? { ...value, at: language.locate(value) } : value));
      const document = language.open("{ a }");
      const outcomes = new Set();
      for (let step = 0; step < 200; step++) {
        const { text, tree } = document;
        const offset = random(text.length + 1);
        const [end, typed] = random(4)
          ? [offset, pieces[random(pieces.length)]]
          : [offset + random(Math.min(20, text.length - offset) + 1), ""];
        const outcome = attempt(() => document.edit(offset, end, typed));
        expect(outcome).toBe(attempt(() => language.open(text.slice(0, offset) + typed + text.slice(end))));
        if (outcome !== "taken") expect([document.text, document.tree === tree]).toEqual([text, true]);
        const fresh = language.open(document.text);
        expect([places(document), String(document.errors)]).toEqual([places(fresh), String(fresh.errors)]);
        outcomes.add(outcome);
      }
      expect([...outcomes]).toEqual(["taken", expect.stringContaining("the text is too long")]);
    },
  );
});
