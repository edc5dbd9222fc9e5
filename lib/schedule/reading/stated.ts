/** The statements that `uses` makes about equations. */
import type { UserFunction } from "../../attributes/aspect.js";
import type { Weave } from "../../attributes/weave.js";
import { childrenOf, memberOf, relativesOf } from "./members.js";
import { type Selection, select } from "./selection.js";

/** The first step of a path that starts at the child of an inherited equation. */
export const CHILD = "$child";

const statements = new WeakMap<UserFunction, { readonly paths: readonly string[]; readonly equation: UserFunction }>();

/** One function may be given several statements, so each goes on a copy. `weave` reads the copy's length and source. */
export function withStatement(equation: UserFunction, paths: readonly string[]): UserFunction {
  const copy = Object.assign(equation.bind(undefined), { toString: () => String(equation) });
  statements.set(copy, { paths: [...paths], equation });
  return copy;
}

export const isStated = (run: UserFunction): boolean => statements.has(run);

export function statementOf(
  run: UserFunction,
): { self: Selection; child: Selection; equation: UserFunction } | undefined {
  const statement = statements.get(run);
  if (!statement) return undefined;
  const self = select(...statement.paths.map((path) => path.split(".")));
  const child = self.get(CHILD) ?? new Map();
  self.delete(CHILD);
  return { self, child, equation: statement.equation };
}

/** The productions that a member leads to from one production; none if it is no cursor. */
function targetsOf(weave: Weave, production: string, name: string): string[] {
  const member = memberOf(weave, production, name);
  if (member?.kind === "relative") return [...relativesOf(weave, new Set([production]), name)];
  const fields = member?.kind === "children" ? childrenOf(weave, production) : [];
  return (member?.kind === "child" ? [member.field] : fields).flatMap((field) => [...field.productions]);
}

/** The stated paths that name nothing, from any of the cursors that the equation can be given. */
export function unknownPaths(weave: Weave, run: UserFunction, own: string[], children: string[]): string[] {
  const leadsSomewhere = (path: string): boolean => {
    const steps = path.split(".");
    let at = own;
    for (const [index, step] of steps.entries()) {
      const isChild = index === 0 && step === CHILD;
      if (!isChild && !at.some((production) => memberOf(weave, production, step))) return false;
      at = isChild ? children : [...new Set(at.flatMap((production) => targetsOf(weave, production, step)))];
    }
    return true;
  };
  return statements.get(run)?.paths.filter((path) => !leadsSomewhere(path)) ?? [];
}
