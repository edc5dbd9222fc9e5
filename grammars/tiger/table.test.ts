import fc from "fast-check";
import { expect, it } from "vitest";
import { bind, find } from "./table.js";

it("behaves as a Map does, and leaves every earlier table as it was", () => {
  // The first two have one hash, and so have the next two.
  const names = ["costarring", "liquid", "declinate", "macallums", "", "__proto__", ..."abcdefgh"];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...names), { maxLength: 40, size: "max" }), (bound) => {
      const tables = [undefined];
      for (const [at, name] of bound.entries()) tables.push(bind(tables[at], name, at));
      for (const [count, table] of tables.entries()) {
        const expected = new Map(bound.slice(0, count).map((name, at) => [name, at]));
        expect(names.map((name) => find(table, name))).toEqual(names.map((name) => expected.get(name)));
      }
    }),
    { seed: 6 },
  );
});
