/** Small languages that need the lexer's options, each with a text as a user would write it. */
import { grammar } from "../../index.js";
import { language, token } from "../index.js";

const int = token(/\d+/, { read: Number, write: String });

export const Modern = grammar(
  {
    File: { File: { statements: "Stmt[]" } },
    Stmt: {
      Let: { name: "string", type: "Type?", value: "Expr" },
      For: { name: "string", list: "Expr", body: "Stmt[]" },
    },
    Type: { Type: { name: "string", args: "Type[]" } },
    Expr: {
      Binary: { left: "Expr", operator: ["/", ">>", "<", ">", "+"], right: "Expr" },
      Use: { name: "string" },
      Num: { n: "number" },
      Regex: { source: "string" },
      Set: { items: "Expr[]" },
      Str: { text: "string" },
      Template: { head: "string", parts: "Middle[]", last: "Expr", tail: "string" },
      Ticks: { parts: "Piece[]" },
    },
    Middle: { Middle: { value: "Expr", text: "string" } },
    Piece: { Text: { text: "string" }, Splice: { value: "Expr" } },
  },
  { start: "File" },
);

/** Contextual: division and regular expressions, `>>` and generics, and interpolation in two styles beside braces. */
export const modern = language(Modern, {
  contextual: true,
  softKeywords: ["of"],
  reserved: ["class"],
  tokens: {
    name: /[A-Za-z]\w*/,
    int,
    operator: ["/", ">>", "<", ">", "+"],
    regex: /\/[^/\n]+\//,
    string: /"[^"$\n]*"/,
    head: /"[^"$\n]*\$\{/,
    middle: /\}[^"$\n]*\$\{/,
    tail: /\}[^"$\n]*"/,
    text: /[^`$]+/,
  },
  comments: [{ line: "//" }, { open: "/*", close: "*/" }],
  precedence: [{ none: ["<", ">"] }, { left: [">>"] }, { left: ["+"] }, { left: ["/"] }],
  rules: (rule) => [
    rule("File", "<statements:Stmt*\n>", "File"),
    rule("Stmt", "let <name>[[: <type:Type>]] = <value:Expr>;", "Let"),
    rule("Stmt", "for (<name> of <list:Expr>) {\n  <body:Stmt*\n>\n}", "For"),
    rule("Type", "<name>[['<'<args:Type+, >'>']]", "Type"),
    rule("Expr", "<left:Expr> <operator> <right:Expr>", "Binary"),
    rule("Expr", "(<Expr>)"),
    rule("Expr", "<name>", "Use"),
    rule("Expr", "<n:int>", "Num"),
    rule("Expr", "<source:regex>", "Regex"),
    rule("Expr", "{<items:Expr*, >}", "Set"),
    rule("Expr", "<text:string>", "Str"),
    rule("Expr", "<head><parts:Middle*><last:Expr><tail>", "Template"),
    rule("Middle", "<value:Expr><text:middle>", "Middle"),
    rule("Expr", "`<parts:Piece*>`", "Ticks"),
    rule("Piece", "<text>", "Text"),
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the language's own mark.
    rule("Piece", "'${'<value:Expr>}", "Splice"),
  ],
});

export const modernText = `// Shapes.
let of: Map<Key, List<Set<Int>>> = a / b / c >> 2;
let sets = {{a}, "s", /x+/ / 2};
for (of of {1, 2}) { /* each */
  let s = "a\${"b\${{x}}c"} and \${y / 2} end";
  let t = \` if // \${{of}} \${\`let\`}\`;
}
let last = (1 + 2) < 3;
`;

export const Indented = grammar(
  {
    Module: { Module: { body: "Stmt[]" } },
    Stmt: {
      Assign: { name: "string", value: "Expr" },
      If: { test: "Expr", body: "Stmt[]", otherwise: "Stmt[]" },
      Def: { name: "string", params: "string[]", body: "Stmt[]" },
      Pass: {},
    },
    Expr: {
      Add: { left: "Expr", right: "Expr" },
      List: { items: "Expr[]" },
      Use: { name: "string" },
      Num: { n: "number" },
    },
  },
  { start: "Module" },
);

export const indented = language(Indented, {
  layout: { newline: "NEWLINE", indent: "INDENT", dedent: "DEDENT" },
  tokens: { name: /[A-Za-z]+/, int },
  comments: [{ line: "#" }, { open: "{-", close: "-}" }],
  precedence: [{ left: ["+"] }],
  rules: (rule) => [
    rule("Module", "<body:Stmt*>", "Module"),
    rule("Stmt", "<name> = <value:Expr> NEWLINE", "Assign"),
    rule("Stmt", "pass NEWLINE", "Pass"),
    rule(
      "Stmt",
      "if <test:Expr>: NEWLINE INDENT <body:Stmt+> DEDENT[[ else: NEWLINE INDENT <otherwise:Stmt+> DEDENT]]",
      "If",
    ),
    rule("Stmt", "def <name>(<params:name*, >): NEWLINE INDENT <body:Stmt+> DEDENT", "Def"),
    rule("Expr", "<left:Expr> + <right:Expr>", "Add"),
    rule("Expr", "(<Expr>)"),
    rule("Expr", "[<items:Expr*, >]", "List"),
    rule("Expr", "<name>", "Use"),
    rule("Expr", "<n:int>", "Num"),
  ],
});

export const indentedText = `# Totals.
def total(a, b):
    if a:  # the first
        x = [1,
  2, (b +
          3)]

        pass
    else:
      # at another depth
        if b:
            y = a + b
z = 1\r
if z:
\tpass
`;

export const Basic = grammar(
  {
    Program: { Program: { statements: "Stmt[]" } },
    Stmt: {
      Empty: {},
      Print: { items: "Expr[]" },
      Block: { label: "Label", body: "Stmt[]" },
      Dim: { names: "string[]", type: ["int", "Text"] },
    },
    Label: { Unnamed: {}, Named: { name: "string" } },
    Expr: {
      Call: { name: "string", args: "Expr[]" },
      Member: { outer: "Expr", name: "string" },
      Use: { name: "string" },
      Byte: { n: "number" },
      Color: { hex: "string" },
      Str: { text: "string" },
    },
  },
  { start: "Program" },
);

function readByte(text) {
  if (Number(text) > 255) throw new RangeError("it is above 255");
  return Number(text);
}

/** Any case; words and marks that open comments; look-around and a back-reference; empty rules; joined lists. */
export const basic = language(Basic, {
  ignoreCase: true,
  softKeywords: ["as"],
  tokens: {
    callee: /[a-z]+(?= *\()/i,
    member: /(?<=\. ?)[a-z]+\b/i,
    name: /^[a-z]+/i,
    byte: token(/\d+/, { read: readByte, write: String }),
    color: /#[0-9a-f]{3}/,
    string: /(["'])(?:(?!\1)[^\n])*\1|\[\[[\s\S]*?\]\]/,
    type: ["int", "Text"],
  },
  comments: [{ line: "rem" }, { line: "#" }, { open: "(*", close: "*)", nested: true }],
  rules: (rule) => [
    rule("Program", "<statements:Stmt+;\n>", "Program"),
    rule("Stmt", "", "Empty"),
    rule("Stmt", "print <head:Expr>[[, <tail:Expr+, >]]", ({ head, tail }) =>
      Basic.nodes.Print({ items: [head, ...tail] }),
    ),
    rule("Stmt", "<label:Label> begin <body:Stmt+; > end", "Block"),
    rule("Stmt", "dim <names:name+, > as <type>", "Dim"),
    rule("Label", "", "Unnamed"),
    rule("Label", "<name>:", "Named"),
    rule("Expr", "<name:callee>(<args:Expr*, >)", "Call"),
    rule("Expr", "<outer:Expr>.<name:member>", "Member"),
    rule("Expr", "<name>", "Use"),
    rule("Expr", "<n:byte>", "Byte"),
    rule("Expr", "<hex:color>", "Color"),
    rule("Expr", "<text:string>", "Str"),
  ],
});

export const basicText = `REM A demo.
Dim remainder, as AS text;
outer: BEGIN print f (1, #fa0).size, 'it"s'; ; # no colour
  begin PRINT [[two
lines]], a. b, 1 (* one (* two *) *) End;
END;
print 255;`;

export const Json = grammar(
  {
    Value: {
      Record: { members: "Member[]" },
      List: { items: "Value[]" },
      Str: { text: "string" },
      Num: { n: "number" },
      Null: {},
    },
    Member: { Member: { key: "string", value: "Value" } },
  },
  { start: "Value" },
);

export const json = language(Json, {
  tokens: { int, string: /"(?:[^"\\\p{Cc}]|\\["\\n]|\\u[0-9a-f]{4})*"/u },
  rules: (rule) => [
    rule("Value", "{<members:Member*, >}", "Record"),
    rule("Member", "<key:string>: <value:Value>", "Member"),
    rule("Value", "[<items:Value*, >]", "List"),
    rule("Value", "<text:string>", "Str"),
    rule("Value", "<n:int>", "Num"),
    rule("Value", "null", "Null"),
  ],
});

export const jsonText = (count) =>
  `[${Array.from({ length: count }, (_, n) => (n % 3 ? n : `{"é😀": [${n}, null], "b": "x\\n"}`)).join(",\n ")}]\n`;

export const tigerText = `/* Sums /* of */ a list. */
let type list = {head: int, tail: list}
    type row = array of int
    var cells := row [8] of -1
    function sum(items: list, limit: int): int =
      let var total := 0
      in while items <> nil & total < limit do
           (total := total + items.head * (2 + 3); items := items.tail);
         total
      end
in for i := 0 to 7 do
     if i / 2 * 2 = i | i > 5 then cells[i] := sum(list {head = i, tail = nil}, 9) else print("odd\\n");
   cells[0]
end
`;

/** The nodes of a tree, parents first. */
export function nodesOf(tree) {
  const nodes = [tree];
  for (const node of nodes) for (const value of Object.values(node).flat()) if (value?.kind) nodes.push(value);
  return nodes;
}

/** Seeded whole numbers below a bound. */
export function randomBelow(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    return ((mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61))) >>> 4) % bound;
  };
}
