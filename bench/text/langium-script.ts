/** The language of `script.ts` in Langium. Its semicolons are simply optional, which spares it a look at line ends. */
import type { AstNode } from "langium";
import { createServicesForGrammar } from "langium/grammar";

const grammar = String.raw`
  grammar Script
  entry Program: body+=Stmt*;
  Stmt: Let | Alias | Return | Do;
  Let: 'let' name=Word (':' type=Type)? '=' init=Expr ';'?;
  Alias: 'type' name=Word '=' type=Type ';'?;
  Return: 'return' value=Expr ';'?;
  Do: value=Expr ';'?;
  Block: {infer Block} '{' body+=Stmt* '}';

  Expr: Arrow | Assignment;
  Arrow: (params+=Bare | ('<' generics+=Word (',' generics+=Word)* '>')? '(' (params+=Param (',' params+=Param)*)? ')'
    (':' result=Type)?) '=>' (body=Block | body=Expr);
  Bare infers Param: name=Word;
  Param: name=Word (':' type=Type)? ('=' fallback=Expr)?;
  Assignment infers Expr: Or ({infer Binary.left=current} op='=' right=Expr | {infer Choice.test=current} '?' yes=Expr ':' no=Expr)?;
  Or infers Expr: And ({infer Binary.left=current} op='||' right=And)*;
  And infers Expr: Same ({infer Binary.left=current} op='&&' right=Same)*;
  Same infers Expr: Order ({infer Binary.left=current} op=('===' | '!==') right=Order)*;
  Order infers Expr: Shift ({infer Binary.left=current} op=('<' | '>' | '<=' | '>=') right=Shift | {infer As.value=current} 'as' type=Type)*;
  Shift infers Expr: Sum ({infer Binary.left=current} op=ShiftOperator right=Sum)*;
  ShiftOperator returns string: '<<' | '>' '>';
  Sum infers Expr: Product ({infer Binary.left=current} op=('+' | '-') right=Product)*;
  Product infers Expr: Prefix ({infer Binary.left=current} op=('*' | '/') right=Prefix)*;
  Prefix infers Expr: {infer Unary} op=('!' | '-') operand=Prefix | Postfix;
  Postfix infers Expr: Primary ({infer Member.object=current} '.' name=Word | {infer Index.object=current} '[' index=Expr ']'
    | {infer Call.callee=current} ('<' types+=Type (',' types+=Type)* '>')? '(' (args+=Expr (',' args+=Expr)*)? ')')*;
  Primary infers Expr: {infer Name} name=Word | {infer Num} value=INT
    | '(' Expr ({infer Sequence.items+=current} (',' items+=Expr)+)? ')'
    | {infer List} '[' (items+=Expr (',' items+=Expr)*)? ']' | {infer Record} '{' (entries+=Entry (',' entries+=Entry)*)? '}';
  Entry: key=Word ':' value=Expr;

  Type: {infer Signature} '(' (params+=Param (',' params+=Param)*)? ')' '=>' result=Type
    | Postfixed ({infer Union.left=current} '|' right=Postfixed)*;
  Postfixed infers Type: Simple ({infer ArrayOf.item=current} '[' ']')*;
  Simple infers Type: {infer Named} name=Word ('<' types+=Type (',' types+=Type)* '>')? | '(' Type ')';
  Word returns string: ID | 'type' | 'as';

  hidden terminal WS: /\s+/;
  hidden terminal LINE: /\/\/[^\n\r]*/;
  hidden terminal BLOCK: /\/\*[\s\S]*?\*\//;
  terminal ID: /[A-Za-z_]\w*/;
  terminal INT returns number: /\d+/;
`;

/** A function from a text to its tree, which is missing if there is an error. Nothing is linked or validated. */
export async function langiumParser(): Promise<(text: string) => AstNode | undefined> {
  const { parser } = await createServicesForGrammar({
    grammar,
    languageMetaData: { languageId: "script", fileExtensions: [".script"], caseInsensitive: false, mode: "production" },
  });
  return (text) => {
    const { value, lexerErrors, parserErrors } = parser.LangiumParser.parse(text);
    return lexerErrors.length + parserErrors.length > 0 ? undefined : value;
  };
}
