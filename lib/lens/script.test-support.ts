/** A lens unlike LET's: another tag, dropped fields, options, holes, list patterns, repeats and overlapping rules. */
import { grammar, terminal } from "attrigram";
import { dropped, lens, variables } from "attrigram/lens";
import fc from "fast-check";

const meta = terminal<{ unit: string }>("a unit", (value) => typeof value?.unit === "string");

export const Script = grammar(
  {
    File: { File: { header: "string", body: "Stmt[]" } },
    Stmt: {
      Set: { target: "Name", value: "Exp", note: "string?" },
      Increase: { target: "Name", by: "Exp" },
      When: { test: "Exp", yes: "Stmt" },
      Either: { test: "Exp", yes: "Stmt", no: "Stmt" },
      Section: { opening: "string", body: "Stmt[]", closing: "string" },
      Leave: { value: "Exp?" },
      Commented: { text: "string", inner: "Stmt" },
    },
    Name: { Name: { text: "string" } },
    Exp: ["Name", "Compound"],
    Compound: {
      Int: { value: "bigint", radix: [10, 16] },
      Measure: { size: "number", meta, tags: "string[]" },
      Sum: { left: "Exp", right: "Exp" },
      Square: { base: "Exp" },
      Product: { left: "Exp", right: "Exp" },
      Bang: { operand: "Exp" },
      Apply: { callee: "Name", args: "Exp[]" },
      Send: { receiver: "Exp", callee: "Name", args: "Exp[]" },
      Row: { cells: "Exp?[]" },
      Paren: { inner: "Exp", gap: "number" },
    },
  },
  { start: "File", tag: "type" },
);

export const Core = grammar(
  {
    Unit: { Unit: { body: "Stmt[]" } },
    Stmt: {
      Store: { target: "Target", value: "Expr" },
      If: { test: "Expr", yes: "Stmt", no: "Stmt?" },
      Block: { label: "string", body: "Stmt[]" },
      Return: { value: "Expr?" },
    },
    Target: { Slot: { name: "string" } },
    Expr: {
      Load: { name: "string" },
      Integer: { value: "bigint" },
      Quantity: { size: "number", meta, tags: "string[]" },
      Binary: { op: ["+", "*"], left: "Expr", right: "Expr" },
      Double: { of: "Expr" },
      Not: { of: "Expr" },
      Truth: { of: "Expr" },
      Call: { name: "string", args: "Expr[]" },
      Array: { items: "Expr?[]" },
    },
  },
  { start: "Unit" },
);

const { a, b, c, x, all } = variables("a", "b", "c", "x", "all");
const named = { type: "Name", text: x } as const;

export const definition = {
  source: Script,
  view: Core,
  sorts: { File: "Unit", Stmt: "Stmt", Name: ["Target", "Expr"], Compound: "Expr", Exp: "Expr" },
  rules: {
    file: { from: { type: "File", header: dropped("#!run"), body: all }, to: { kind: "Unit", body: all } },
    set: { from: { type: "Set", target: a, value: b }, to: { kind: "Store", target: a, value: b } },
    increase: {
      from: { type: "Increase", target: named, by: a },
      to: {
        kind: "Store",
        target: { kind: "Slot", name: x },
        value: { kind: "Binary", op: "+", left: { kind: "Load", name: x }, right: a },
      },
    },
    when: { from: { type: "When", test: a, yes: b }, to: { kind: "If", test: a, yes: b } },
    either: { from: { type: "Either", test: a, yes: b, no: c }, to: { kind: "If", test: a, yes: b, no: c } },
    section: {
      from: { type: "Section", opening: x, body: all, closing: x },
      to: { kind: "Block", label: x, body: all },
    },
    leave: { from: { type: "Leave", value: a }, to: { kind: "Return", value: a } },
    commented: { from: { type: "Commented", inner: a }, to: a },
    slot: { from: named, to: { kind: "Slot", name: x } },
    load: { from: named, to: { kind: "Load", name: x } },
    int: { from: { type: "Int", value: x, radix: dropped(10) }, to: { kind: "Integer", value: x } },
    measure: {
      from: { type: "Measure", size: a, meta: b, tags: c },
      to: { kind: "Quantity", size: a, meta: b, tags: c },
    },
    sum: { from: { type: "Sum", left: a, right: b }, to: { kind: "Binary", op: "+", left: a, right: b } },
    double: { from: { type: "Sum", left: a, right: a }, to: { kind: "Double", of: a } },
    product: { from: { type: "Product", left: a, right: b }, to: { kind: "Binary", op: "*", left: a, right: b } },
    square: { from: { type: "Square", base: a }, to: { kind: "Binary", op: "*", left: a, right: a } },
    not: { from: { type: "Bang", operand: a }, to: { kind: "Not", of: a } },
    truth: { from: { type: "Bang", operand: { type: "Bang", operand: a } }, to: { kind: "Truth", of: a } },
    apply: { from: { type: "Apply", callee: named, args: all }, to: { kind: "Call", name: x, args: all } },
    send: {
      from: { type: "Send", receiver: a, callee: named, args: all },
      to: { kind: "Call", name: x, args: [a, ...all] },
    },
    row: { from: { type: "Row", cells: all }, to: { kind: "Array", items: all } },
    paren: { from: { type: "Paren", inner: a }, to: a },
  },
} as const;

export const scriptLens = lens("script", definition);

const text = fc.constantFrom("x", "y", "z");
const node = (type, fields) => fc.record(fields).map(Script.nodes[type]);
const some = (item) => fc.array(item, { maxLength: 3 });
const depth = { maxDepth: 5, depthSize: "large", depthIdentifier: "script" } as const;

export const files = fc.letrec((tie) => {
  const [exp, stmt, name] = [tie("exp"), tie("stmt"), node("Name", { text })];
  return {
    file: node("File", { header: text, body: fc.array(stmt, { minLength: 1, maxLength: 5 }) }),
    stmt: fc.oneof(
      depth,
      node("Set", { target: name, value: exp, note: fc.option(text) }),
      node("Increase", { target: name, by: exp }),
      node("When", { test: exp, yes: stmt }),
      node("Either", { test: exp, yes: stmt, no: stmt }),
      text.chain((label) =>
        node("Section", { opening: fc.constant(label), body: some(stmt), closing: fc.constant(label) }),
      ),
      node("Leave", { value: fc.oneof(exp, fc.constantFrom(null, undefined)) }),
      node("Commented", { text, inner: stmt }),
    ),
    exp: fc.oneof(
      depth,
      name,
      node("Int", { value: fc.bigInt(0n, 3n), radix: fc.constantFrom(10, 16) }),
      node("Measure", {
        size: fc.constantFrom(0, -0, Number.NaN),
        meta: text.map((unit) => ({ unit })),
        tags: some(text),
      }),
      node("Sum", { left: exp, right: exp }),
      node("Product", { left: exp, right: exp }),
      node("Square", { base: exp }),
      node("Bang", { operand: exp }),
      node("Bang", { operand: node("Bang", { operand: exp }) }),
      node("Apply", { callee: name, args: some(exp) }),
      node("Send", { receiver: exp, callee: name, args: some(exp) }),
      node("Row", { cells: some(fc.option(exp)) }),
      node("Paren", { inner: exp, gap: fc.nat(9) }),
    ),
  };
}).file;
