import { type Identifier, parse } from "acorn";
import type { CursorOf } from "attrigram";
import {
  type Binding,
  JavaScript,
  nameAspects,
  type names,
  type Reference,
  referenceAt,
  references,
  scopeAnalysis,
} from "attrigram/grammars/javascript";
import type { AST } from "eslint";
import type * as ESTree from "estree";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";

// acorn's Program goes in, and its Identifiers come out, with no cast.
const program = parse("let a; a", { ecmaVersion: "latest" });
expectType<readonly Reference[]>(references(program));
expectType<Identifier | undefined>(referenceAt(program, 7)?.identifier);
expectType<readonly Identifier[] | undefined>(references(program)[0]?.binding?.declarations);

const root = scopeAnalysis.decorate(program);
expectType<Binding | undefined>(root.useAt(7)?.binding);
expectAssignable<Identifier | undefined>(root.useAt(7)?.$node);
expectAssignable<CursorOf<typeof names, "Scope"> | undefined>(root.useAt(7)?.scope);
expectType<readonly Reference[]>(JavaScript.weave("mine", [nameAspects]).decorate(program).references);

// So does espree's, as ESLint types it, and its names go back to ESLint.
declare const fromEspree: AST.Program;
expectAssignable<ESTree.Identifier | undefined>(references(fromEspree)[0]?.identifier);
expectAssignable<ESTree.Identifier | undefined>(referenceAt(fromEspree, 7)?.binding?.declarations[0]);

// Only a whole program will do.
expectNotAssignable<Parameters<typeof references>[0]>(program.body[0]);
expectNotAssignable<Parameters<typeof scopeAnalysis.decorate>[0]>(program.body[0]);
