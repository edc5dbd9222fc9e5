/**
 * JSON and Tiger in Chevrotain, set up as its guide to performance advises: one parser for all texts, a lexer that is
 * optimized and tracks only offsets, and the alternatives of `OR` made once. Each builds its concrete syntax tree.
 */
import { type CstNode, CstParser, createToken, type IOrAlt, Lexer, type TokenType } from "chevrotain";
import { NUMBER, STRING } from "./json.js";

const space = createToken({ name: "space", pattern: /[ \t\r\n]+/, group: Lexer.SKIPPED });
const pattern = (name: string, regex: RegExp): TokenType => createToken({ name, pattern: regex });
const literal = (text: string): TokenType => createToken({ name: text, pattern: text });

function parserOf(tokens: TokenType[], parser: CstParser & { readonly top: () => CstNode }): (text: string) => CstNode {
  const lexer = new Lexer(tokens, { positionTracking: "onlyOffset", ensureOptimizations: true });
  return (text) => {
    const lexed = lexer.tokenize(text);
    parser.input = lexed.tokens;
    const tree = parser.top();
    const [error] = [...lexed.errors, ...parser.errors];
    if (error) throw new Error(error.message);
    parser.input = [];
    return tree;
  };
}

const marks = {
  comma: literal(","),
  colon: literal(":"),
  openBrace: literal("{"),
  closeBrace: literal("}"),
  openSquare: literal("["),
  closeSquare: literal("]"),
};
const { comma, colon, openBrace, closeBrace, openSquare, closeSquare } = marks;

const jsonString = pattern("string", STRING);
const atoms = [jsonString, pattern("number", NUMBER), ...["true", "false", "null"].map(literal)];
const jsonTokens = [space, ...atoms, ...Object.values(marks)];

class JsonParser extends CstParser {
  private readonly values: IOrAlt<unknown>[] = [
    { ALT: () => this.SUBRULE(this.record) },
    { ALT: () => this.SUBRULE(this.list) },
    ...atoms.map((token) => ({ ALT: () => this.CONSUME(token) })),
  ];
  readonly top = this.RULE("top", () => this.OR(this.values));
  private readonly member = this.RULE("member", () => {
    this.CONSUME(jsonString);
    this.CONSUME(colon);
    this.SUBRULE(this.top);
  });
  private readonly record = this.RULE("record", () => {
    this.CONSUME(openBrace);
    this.MANY_SEP({ SEP: comma, DEF: () => this.SUBRULE(this.member) });
    this.CONSUME(closeBrace);
  });
  private readonly list = this.RULE("list", () => {
    this.CONSUME(openSquare);
    this.MANY_SEP({ SEP: comma, DEF: () => this.SUBRULE(this.top) });
    this.CONSUME(closeSquare);
  });

  constructor() {
    super(jsonTokens);
    this.performSelfAnalysis();
  }
}

export const chevrotainJson = parserOf(jsonTokens, new JsonParser());

const name = pattern("name", /[A-Za-z]\w*/);
const keyword = (text: string): TokenType => createToken({ name: `'${text}'`, pattern: text, longer_alt: name });
const words = {
  array: keyword("array"),
  break: keyword("break"),
  do: keyword("do"),
  else: keyword("else"),
  end: keyword("end"),
  for: keyword("for"),
  function: keyword("function"),
  if: keyword("if"),
  in: keyword("in"),
  let: keyword("let"),
  nil: keyword("nil"),
  of: keyword("of"),
  consequent: keyword("then"),
  to: keyword("to"),
  type: keyword("type"),
  var: keyword("var"),
  while: keyword("while"),
};
const operator = createToken({ name: "operator", pattern: Lexer.NA });
const infix = (text: string): TokenType => createToken({ name: text, pattern: text, categories: operator });
const [minus, equals] = [infix("-"), infix("=")];
const [becomes, open, close, semicolon, dot] = [literal(":="), literal("("), literal(")"), literal(";"), literal(".")];
const constants = [pattern("integer", /\d+/), pattern("text", /"(?:[^"\\\n]|\\.)*"/), words.nil, words.break];
const tigerTokens = [
  space,
  createToken({ name: "comment", pattern: /\/\*[\s\S]*?\*\//, group: Lexer.SKIPPED }),
  ...new Set([...Object.values(words), ...constants]),
  ...[name, operator, becomes, open, close, semicolon, dot, minus, equals, ...Object.values(marks)],
  ...["<>", "<=", ">=", "<", ">", "+", "*", "/", "&", "|"].map(infix),
];

/** It does less than ours: comments do not nest, and operators stay a flat list with no precedence. */
class TigerParser extends CstParser {
  readonly top = this.RULE("top", () => {
    this.SUBRULE(this.operand);
    this.MANY(() => {
      this.CONSUME(operator);
      this.SUBRULE1(this.operand);
    });
  });
  private readonly operands: IOrAlt<unknown>[] = [
    { ALT: () => this.SUBRULE(this.named) },
    ...constants.map((token) => ({ ALT: () => this.CONSUME(token) })),
    { ALT: () => [this.CONSUME(minus), this.SUBRULE(this.operand)] },
    { ALT: () => [this.CONSUME(open), this.SUBRULE(this.sequence), this.CONSUME(close)] },
    { ALT: () => this.SUBRULE(this.conditional) },
    { ALT: () => [this.CONSUME(words.while), this.SUBRULE(this.top), this.CONSUME(words.do), this.SUBRULE1(this.top)] },
    { ALT: () => this.SUBRULE(this.loop) },
    { ALT: () => this.SUBRULE(this.block) },
  ];
  private readonly operand: () => CstNode = this.RULE("operand", () => this.OR(this.operands));
  private readonly sequence = this.RULE("sequence", () => {
    this.MANY_SEP({ SEP: semicolon, DEF: () => this.SUBRULE(this.top) });
  });
  private readonly suffixes: IOrAlt<unknown>[] = [
    { ALT: () => [this.CONSUME(dot), this.CONSUME1(name)] },
    { ALT: () => [this.CONSUME(openSquare), this.SUBRULE(this.top), this.CONSUME(closeSquare)] },
    { ALT: () => [this.CONSUME(becomes), this.SUBRULE1(this.top)] },
    { ALT: () => [this.CONSUME(words.of), this.SUBRULE2(this.top)] },
    {
      ALT: () => [
        this.CONSUME(open),
        this.MANY_SEP({ SEP: comma, DEF: () => this.SUBRULE3(this.top) }),
        this.CONSUME(close),
      ],
    },
    {
      ALT: () => [
        this.CONSUME(openBrace),
        this.MANY_SEP1({ SEP: comma, DEF: () => this.SUBRULE(this.init) }),
        this.CONSUME(closeBrace),
      ],
    },
  ];
  private readonly named = this.RULE("named", () => {
    this.CONSUME(name);
    this.MANY(() => this.OR(this.suffixes));
  });
  private readonly init = this.RULE("init", () => {
    this.CONSUME(name);
    this.CONSUME(equals);
    this.SUBRULE(this.top);
  });
  private readonly conditional = this.RULE("conditional", () => {
    this.CONSUME(words.if);
    this.SUBRULE(this.top);
    this.CONSUME(words.consequent);
    this.SUBRULE1(this.top);
    this.OPTION(() => [this.CONSUME(words.else), this.SUBRULE2(this.top)]);
  });
  private readonly loop = this.RULE("loop", () => {
    this.CONSUME(words.for);
    this.CONSUME(name);
    this.CONSUME(becomes);
    this.SUBRULE(this.top);
    this.CONSUME(words.to);
    this.SUBRULE1(this.top);
    this.CONSUME(words.do);
    this.SUBRULE2(this.top);
  });
  private readonly declarations: IOrAlt<unknown>[] = [
    { ALT: () => this.SUBRULE(this.typeDeclaration, { LABEL: "declaration" }) },
    { ALT: () => this.SUBRULE(this.variable, { LABEL: "declaration" }) },
    { ALT: () => this.SUBRULE(this.procedure, { LABEL: "declaration" }) },
  ];
  private readonly block = this.RULE("block", () => {
    this.CONSUME(words.let);
    this.MANY(() => this.OR(this.declarations));
    this.CONSUME(words.in);
    this.SUBRULE(this.sequence);
    this.CONSUME(words.end);
  });
  private readonly types: IOrAlt<unknown>[] = [
    { ALT: () => this.CONSUME1(name) },
    { ALT: () => [this.CONSUME(openBrace), this.SUBRULE(this.fields), this.CONSUME(closeBrace)] },
    { ALT: () => [this.CONSUME(words.array), this.CONSUME(words.of), this.CONSUME2(name)] },
  ];
  private readonly typeDeclaration = this.RULE("typeDeclaration", () => {
    this.CONSUME(words.type);
    this.CONSUME(name);
    this.CONSUME(equals);
    this.OR(this.types);
  });
  private readonly fields = this.RULE("fields", () => {
    this.MANY_SEP({ SEP: comma, DEF: () => [this.CONSUME(name), this.CONSUME(colon), this.CONSUME1(name)] });
  });
  private readonly variable = this.RULE("variable", () => {
    this.CONSUME(words.var);
    this.CONSUME(name);
    this.OPTION(() => [this.CONSUME(colon), this.CONSUME1(name)]);
    this.CONSUME(becomes);
    this.SUBRULE(this.top);
  });
  private readonly procedure = this.RULE("procedure", () => {
    this.CONSUME(words.function);
    this.CONSUME(name);
    this.CONSUME(open);
    this.SUBRULE(this.fields);
    this.CONSUME(close);
    this.OPTION(() => [this.CONSUME(colon), this.CONSUME1(name)]);
    this.CONSUME(equals);
    this.SUBRULE(this.top);
  });

  constructor() {
    super(tigerTokens);
    this.performSelfAnalysis();
  }
}

export const chevrotainTiger = parserOf(tigerTokens, new TigerParser());

/** The children that a path of labels leads to, through the first child at each step but the last. */
export function childrenAt(tree: CstNode, [label = "", ...rest]: readonly string[]): readonly unknown[] {
  const children = tree.children[label] ?? [];
  const [first] = children;
  return rest.length > 0 && first && "children" in first ? childrenAt(first, rest) : children;
}
