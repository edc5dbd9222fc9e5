import { describe, it } from "vitest";

describe("the ESLint rule", { tags: "slow" }, () => {
  it("passes ESLint's RuleTester on TypeScript and JSX", async () => {
    const [{ RuleTester }, { default: parser }] = [await import("eslint"), await import("@typescript-eslint/parser")];
    const { maxTangle } = await import("./eslint-rule.js");
    // With no test framework in sight, the tester runs each case at once and throws.
    const tester = new RuleTester({ languageOptions: { parser, parserOptions: { ecmaFeatures: { jsx: true } } } });
    const scores = (code, ...errors) => ({
      code,
      options: [{ max: 0 }],
      errors: errors.map(([score, column]) => ({ messageId: "tangled", data: { score, max: 0 }, column })),
    });
    tester.run("max-tangle", maxTangle, {
      valid: [
        "function f(a: number[]) { for (const x of a) if (x) return x; }",
        { code: "if (a) { if (b) c(); } const f = <T,>(x: T) => x;", options: [{ max: 0 }] },
        { code: "enum E { A } function f() { for (;;) break; }", options: [{ max: 1 }] },
      ],
      invalid: [
        scores("function f(a: number[]) { for (const x of a) if (x) return x; }", [3, 10]),
        scores("function f() { if (a) b(); else if (c) d(); else { while (e) g(); } }", [4, 10]),
        scores("function f() { out: for (;;) try { g(); } catch { continue out; } }", [4, 10]),
        scores("function f() { if (a) return () => (b && c && d) || e; }", [1, 10], [2, 30]),
        scores("const f = () => <p>{a ? <b /> : c ? 1 : 2}</p>;", [3, 11]),
      ],
    });
  });
});
