/**
 * Programs that were written against a release keep working. Its manual and its API report are read from git.
 * @module-tag slow
 */
import { spawnSync } from "node:child_process";
import ts from "typescript-5";
import { beforeAll, describe, expect, it } from "vitest";
import { testCodeIn } from "../docs/manual.test-support.js";
import { lacks } from "../lib/needs.test-support.js";
import { contentsOf, readDeclarations } from "./declarations.test-support.js";

const RELEASES = ["e18f8bd", "1ee8432"];
const git = (...args) => spawnSync("git", args, { encoding: "utf8" }).stdout ?? "";

/** The values of grammars are given in short: `const names: Signature { decl, uses }`. */
const SUMMARY = /^const (\w+): (\w+)(?: \{ (.*) \})?$/gm;

/** The report's text as TypeScript: inherited members go back between the braces of their interface. */
const statementsOf = (text) =>
  ts.createSourceFile(
    "report.d.ts",
    text
      .replace(SUMMARY, "")
      .replace(/^\}\n((?: {4}.*\n)+)/gm, (_, rest) => `${rest.replace(/^ {4}inherits /gm, "")}}\n`),
    ts.ScriptTarget.Latest,
    true,
  ).statements;

/** All that a report has and the built package lacks. */
function goneFrom(report, { checker, exported }) {
  const required = (list) => list.filter((one) => !(one.questionToken || one.dotDotDotToken || one.default)).length;
  const typeOf = (symbol) => checker.getNonNullableType(checker.getTypeOfSymbol(symbol));

  /** Why a signature does not take the arguments that were given for some old parameters. */
  function inSignature(given, { parameters }, place) {
    const declared = parameters.map(({ valueDeclaration }) => valueDeclaration);
    if (required(declared) > given.length) return [`${place} requires more arguments`];
    return given.flatMap((parameter, at) => {
      const name = `${place}(${parameter.name.getText()})`;
      if (declared.slice(0, at + 1).some((node) => node.dotDotDotToken)) return [];
      return parameters[at] && !parameter.dotDotDotToken ? inType(parameter.type, typeOf(parameters[at]), name) : name;
    });
  }

  /** Each number of arguments that was right must still be, for one overload or another. */
  function inCall({ parameters }, signatures, place) {
    const lost = [];
    for (let count = required(parameters); count <= parameters.length; count++) {
      const attempts = signatures.map((signature) => inSignature(parameters.slice(0, count), signature, place));
      lost.push(...(attempts.find((problems) => problems.length === 0) ?? attempts.at(-1) ?? [`${place}()`]));
    }
    return [...new Set(lost)];
  }

  function inMember(member, type, place) {
    if (ts.isCallSignatureDeclaration(member)) return inCall(member, type.getCallSignatures(), place);
    if (ts.isConstructorDeclaration(member))
      return inCall(member, checker.getTypeOfSymbol(type.symbol).getConstructSignatures(), `new ${place}`);
    if (ts.isIndexSignatureDeclaration(member)) return type.getStringIndexType() ? [] : [`${place}[string]`];
    const is = (keyword) => member.modifiers?.some(({ kind }) => kind === keyword);
    if (is(ts.SyntaxKind.PrivateKeyword)) return [];
    const name = member.name.getText();
    const holder = is(ts.SyntaxKind.StaticKeyword) ? checker.getTypeOfSymbol(type.symbol) : type;
    const found = holder.getProperties().find((one) => checker.symbolToString(one) === name);
    if (!found) return [`${place}.${name}`];
    if (member.questionToken && !(found.flags & ts.SymbolFlags.Optional)) return [`${place}.${name} is required`];
    return member.parameters && !ts.isAccessor(member)
      ? inCall(member, typeOf(found).getCallSignatures(), `${place}.${name}`)
      : inType(member.type, typeOf(found), `${place}.${name}`);
  }

  /** The members, parameters and literal alternatives that are spelled out in an old type. */
  function inType(old, type, place) {
    if (old?.members && !ts.isMappedTypeNode(old)) return old.members.flatMap((one) => inMember(one, type, place));
    if (old && ts.isFunctionTypeNode(old)) return inCall(old, type.getCallSignatures(), place);
    if (!old || !ts.isUnionTypeNode(old)) return [];
    return old.types
      .filter(({ literal }) => literal && ts.isStringLiteral(literal))
      .filter(({ literal }) => !checker.isTypeAssignableTo(checker.getStringLiteralType(literal.text), type))
      .map((one) => `${place}: ${one.getText()}`);
  }

  function inStatement(statement, symbols, entry) {
    const old = statement.declarationList?.declarations[0] ?? statement;
    const place = `${entry}: ${old.name.text}`;
    const symbol = symbols.get(old.name.text);
    const isType = ts.isInterfaceDeclaration(old) || ts.isTypeAliasDeclaration(old);
    if (!symbol || !(symbol.flags & (isType ? ts.SymbolFlags.Type : ts.SymbolFlags.Value))) return [place];
    if (ts.isFunctionDeclaration(old)) return inCall(old, typeOf(symbol).getCallSignatures(), place);
    if (ts.isVariableDeclaration(old)) return inType(old.type, typeOf(symbol), place);
    if (ts.isModuleDeclaration(old)) {
      const inside = new Map(checker.getExportsOfModule(symbol).map((one) => [one.name, one]));
      return old.body.statements.flatMap((one) => inStatement(one, inside, place));
    }
    const [before, now] = [old.typeParameters ?? [], symbol.declarations[0].typeParameters ?? []];
    const changed = now.length < before.length || required(now) > required(before) ? [`${place}<…>`] : [];
    return [...changed, ...inType(old.type ?? old, checker.getDeclaredTypeOfSymbol(symbol), place)];
  }

  function inSummary([, name, kind, members], symbols, entry) {
    const now = symbols.has(name) && contentsOf(checker, checker.getTypeOfSymbol(symbols.get(name)));
    if (!now || (kind !== "Aspects" && now.kind !== kind)) return [`${entry}: ${name}`];
    const lost = (members?.split(", ") ?? []).filter((member) => !now.members.includes(member));
    return lost.map((member) => `${entry}: ${name}.${member}`);
  }

  return [...report.matchAll(/^## (.*)\n([^#]*(?:(?!^## )#[^#]*)*)/gm)].flatMap(([, entry, text]) => {
    const symbols = new Map(exported.filter((one) => one.entry === entry).map(({ name, symbol }) => [name, symbol]));
    return [
      ...statementsOf(text).flatMap((statement) => inStatement(statement, symbols, entry)),
      ...[...text.matchAll(SUMMARY)].flatMap((summary) => inSummary(summary, symbols, entry)),
    ];
  });
}

const built = {};
beforeAll(() => void Object.assign(built, readDeclarations()));

describe.each(RELEASES)("release %s", (release) => {
  const released = (path) => git("show", `${release}:${path}`);
  const paths = git("ls-tree", "-r", "--name-only", release, "README.md", "docs").split("\n");
  const pages = paths.filter((path) => path.endsWith(".md")).map((path) => ({ path, text: released(path) }));
  const absent = lacks(`commit ${release} (in a shallow clone, run \`git fetch --unshallow\`)`, pages.length > 0);

  describe.skipIf(absent)("its manual", () => testCodeIn(pages, `.cache/release-${release}`));

  it.skipIf(absent)("its API is all there", () => {
    const report = released("docs/api-report.txt");
    expect(report).toContain("## attrigram/lens");
    expect(goneFrom(report, built)).toEqual([]);
  });
});

describe("a lost part of the API", () => {
  it("would be missed, down to members and parameters", () => {
    const report = `## attrigram

function lost(): void;
function isA(cursor: unknown, sort: string, third: number): boolean;
function replace(cursor: unknown): unknown;
function input(options: { readonly optional: true; readonly lazy: true }): unknown;
interface Monoid<V, W> {
    readonly combine: (left: V, middle: V, right: V) => V;
}
    inherits readonly unit: V;
interface RewriteOptions {
    readonly order?: "top-down" | "sideways";
}
## attrigram/grammars/repmin

const repmin: Woven { globalMin, globalMax }
`;
    expect(goneFrom(report, built)).toEqual([
      "attrigram: lost",
      "attrigram: isA(third)",
      "attrigram: replace requires more arguments",
      "attrigram: input(options).lazy",
      "attrigram: Monoid<…>",
      "attrigram: Monoid.combine(right)",
      "attrigram: Monoid.unit",
      'attrigram: RewriteOptions.order: "sideways"',
      "attrigram/grammars/repmin: repmin.globalMax",
    ]);
  });
});
