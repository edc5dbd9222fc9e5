/** Run-time code generation, which is only ever a faster way to do what closures also do. */

let allowed: boolean | undefined;

/** Whether `new Function` works here. A content security policy, or Node's flag, forbids it. */
export function canGenerateCode(): boolean {
  try {
    allowed ??= new Function("return true")() === true;
  } catch {
    allowed = false;
  }
  return allowed;
}

/** The only way that a user's name enters generated code: as a string literal. */
export const quote = (name: string): string => JSON.stringify(name);

/** Runs a function body in which each key of `constants` is a `const`, so that the engine can fold it. */
export function generate<T>(constants: Readonly<Record<string, unknown>>, body: string): T {
  return new Function("constants", `"use strict"; const { ${Object.keys(constants)} } = constants;\n${body}`)(
    constants,
  );
}
