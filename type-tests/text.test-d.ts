import { grammar, type NodeOf } from "attrigram";
import { Let, letLanguage, type Program, parse, print } from "attrigram/grammars/let";
import { type Location, language, token } from "attrigram/text";
import { expectNotAssignable, expectType } from "tsd";

const tree = parse("let in 1");
expectType<Program>(tree);
expectType<string>(print(tree, "let in 1"));
expectNotAssignable<Parameters<typeof print>[0]>(tree.block);
expectType<string>(letLanguage.format("let in 1", { width: 40, indent: "\t" }));
expectType<string>(letLanguage.printAs("Block", tree.block));
expectNotAssignable<Parameters<typeof letLanguage.printAs<"Expr">>[1]>(tree.block);
expectNotAssignable<Parameters<typeof letLanguage.printAs>[0]>("Exp");
expectType<Program["block"]>(letLanguage.parseAs("Block", "let in 1"));
expectNotAssignable<Parameters<typeof letLanguage.parseAs>[0]>("Exp");
expectType<Location | undefined>(letLanguage.locate(tree.block));
expectType<Program>(letLanguage.parseWith(Let.nodes, "let in 1"));

const Calls = grammar(
  { Exp: { Call: { name: "string", args: "Exp[]", last: "Exp?" }, Num: { n: "bigint", sign: ["+", "-"] } } },
  { start: "Exp" },
);
type Exp = NodeOf<typeof Calls>;

// A hole has the type of its token or nonterminal, as a list or an option; an operator `<` opens no hole.
const calls = language(Calls, {
  tokens: { name: /[a-z]+/, big: token(/\d+/, { read: (text) => BigInt(text), write: String }), sign: ["+", "-"] },
  nonterminals: { Atom: "Num" },
  rules: (rule) => [
    rule("Exp", "<name> <= <args:Exp*, > < [[<last:Atom>]] >", (holes) => {
      expectType<string>(holes.name);
      expectType<readonly Exp[]>(holes.args);
      expectType<NodeOf<typeof Calls, "Num"> | undefined>(holes.last);
      return Calls.nodes.Call(holes);
    }),
    rule("Atom", "<sign><n:big>", (holes) => {
      expectType<"+" | "-">(holes.sign);
      expectType<bigint>(holes.n);
      return Calls.nodes.Num(holes);
    }),
    rule("Exp", "<Atom>"),
    rule("Exp", "+<Atom>", undefined, { precedence: "sign", prefer: 1 }),
  ],
});

// Builders state the types of their children, and the result is theirs.
const size = calls.parseWith(
  { Call: ({ args }: { args: readonly number[] }) => args.length, Num: ({ n }) => Number(n) },
  "+1",
);
expectType<number>(size);

// An extension sees the tokens and nonterminals of its base, and has the trees of its own grammar.
const More = Calls.extend({ Exp: { Not: { operand: "Exp", label: "string" } } });
const more = calls.extend(More, { rules: (rule) => [rule("Exp", "~<label:name> <operand:Atom>", "Not")] });
expectType<NodeOf<typeof More>>(more.parse("~a +1"));

// A merge has the tokens and nonterminals of both languages.
const tagged = calls.extend(Calls, { tokens: { tag: ["#"] }, nonterminals: { Tagged: "Call" }, rules: () => [] });
const merged = more.extend(More, tagged).extend(More, {
  rules: (rule) => [
    rule("Exp", "<label:tag> <first:Tagged> <args:Atom*>", ({ label, first, args }) => {
      expectType<"#">(label);
      expectType<NodeOf<typeof More, "Call">>(first);
      return More.nodes.Call({ name: label, args: [first, ...args] });
    }).replaces("Call"),
  ],
});
expectType<NodeOf<typeof More>>(merged.parse("~a +1"));
