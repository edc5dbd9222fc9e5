import { language } from "attrigram/text";
import { PicoJava } from "./grammar.js";

/** PicoJava as text. */
export const picoJavaLanguage = language(PicoJava, {
  tokens: { name: /[\p{ID_Start}_$][\p{ID_Continue}$]*/u },
  comments: [{ line: "//" }],
  rules: (rule) => [
    rule("Program", "<block:Block>", "Root"),
    rule("Block", "{\n  <items:Item*\n>\n}", "Block"),
    rule("Item", "class <id:Id>[[ extends <extends:Use>]] <body:Block>", "ClassDecl"),
    rule("Item", "<typeName:Access> <id:Id>;", "VarDecl"),
    rule("Item", "<Stmt>"),
    rule("Stmt", "<target:Access> = <value:Exp>;", "Assign"),
    rule("Stmt", "while (<test:Exp>)\v  <body:Stmt>", "While"),
    rule("Exp", "true", "True"),
    rule("Exp", "false", "False"),
    rule("Exp", "<Access>"),
    rule("Access", "<Use>"),
    rule("Access", "<qualifier:Access>.<member:Use>", "Dot"),
    rule("Use", "<name>", "Use"),
    rule("Id", "<name>", "Id"),
  ],
});

/**
 * Reads a PicoJava program. Throws `ParseError`.
 *
 * @example
 * const tree = parse("{ class A { boolean b; } A a; a.b = true; }");
 */
export const parse = picoJavaLanguage.parse;

/**
 * Writes a PicoJava program, in the layout of the original text if one is given. Throws `PutError`.
 *
 * @example
 * print(parse(text), text) === text;
 */
export const print = picoJavaLanguage.print;
