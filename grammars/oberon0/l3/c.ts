import { c } from "../l1/c.js";
import { typedProcedures } from "./types.js";

const procedureC = typedProcedures.include(c);

const RUNTIME = String.raw`void std__Read_(int *n) { if (scanf("%d", n) != 1) *n = 0; }
void std__Write_(int n) { printf(" %d", n); }
void std__WriteLn_(void) { putchar('\n'); }
`;

/** A procedure uses no variable of those around it, so it is lifted as it stands. A `VAR` parameter is a pointer. */
export const procedureCode = [
  procedureC.define("prefix", { "Procedure.*": (n) => `${n.prefix}${n.name}_` }),
  procedureC.refine("runtime", { Module: (previous) => (n) => previous(n) + RUNTIME }),
  procedureC.refine("lifted", {
    Procedure: (inner) => (n) => {
      const formals = n.formals.map(({ code }) => code).join(", ") || "void";
      return `${inner(n)}void ${n.prefix}${n.name}_(${formals}) ${n.block.code}`;
    },
  }),
  procedureC.define("code", {
    Call: (n) => {
      const args = n.args.map((arg) => (arg.role === "variable" ? `&${arg.code}` : arg.code));
      return `${n.meaning?.prefix}${n.name}_(${args.join(", ")});\n`;
    },
  }),
  procedureC.refine("code", {
    Variable: (previous) => (n) => (n.byReference ? previous(n).replace(/\w+$/, "*$&") : previous(n)),
    Name: (previous) => (n) =>
      n.meaning?.kind === "Variable" && n.meaning.byReference ? `(*${previous(n)})` : previous(n),
  }),
] as const;
