/** The two analyses, and one way to write down what each of them found. */
import { readFileSync } from "node:fs";
import { type Program, parse } from "acorn";
import { type Reference, references } from "attrigram/grammars/javascript";
import { analyze, type ScopeManager } from "eslint-scope";

/** eslint-scope needs `ranges`. Both get the same tree. */
export const parseFile = (file: string, sourceType: Program["sourceType"]): Program =>
  parse(readFileSync(file, "utf8"), { ecmaVersion: "latest", ranges: true, sourceType });

/** Large libraries, by name. The largest come first, so that both sides are warm by the short runs of the smallest. */
export const libraries = {
  typescript: ["node_modules/typescript-5/lib/typescript.js", "script"],
  playwright: ["node_modules/playwright-core/lib/coreBundle.js", "script"],
  vite: ["node_modules/vite/dist/node/chunks/node.js", "module"],
  chevrotain: ["node_modules/chevrotain/lib/chevrotain.mjs", "module"],
  lodash: ["node_modules/lodash/lodash.js", "script"],
} as const;

export type Result = ScopeManager | readonly Reference[];

export const contenders = {
  // eslint-scope is typed by @types/estree, whose Program is not acorn's.
  "eslint-scope": (program: Program): Result =>
    analyze(program as Parameters<typeof analyze>[0], {
      ecmaVersion: 2026,
      ignoreEval: true,
      sourceType: program.sourceType,
    }),
  attrigram: (program: Program): Result => references(program),
};

type Placed = { readonly range?: [number, number] | undefined };

/** A sum over the uses that depends on the place of each and on the places of its declarations, but not on their order. */
export function fingerprint(result: Result): string {
  const uses: [Placed, readonly Placed[] | undefined][] =
    "scopes" in result
      ? result.scopes
          .flatMap((scope) => scope.references)
          .flatMap((use) => (use.init ? [] : [[use.identifier, use.resolved?.identifiers]]))
      : result.map((use) => [use.identifier, use.binding?.declarations]);
  // eslint-scope lists a target with a default value twice.
  const distinct = new Map(uses);
  const mix = (hash: number, { range }: Placed): number =>
    Math.imul(hash ^ (hash >>> 15) ^ (range?.[0] ?? 0), 0x9e3779b1);
  let sum = 0;
  for (const [use, declarations] of distinct) sum = (sum + (declarations?.reduce(mix, mix(1, use)) ?? mix(2, use))) | 0;
  return `${distinct.size} uses, ${sum}`;
}
