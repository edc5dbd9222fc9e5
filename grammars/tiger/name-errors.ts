import { itemsWith } from "attrigram";
import { duplicates } from "./names.js";
import { checks, report, reportDuplicate } from "./problems.js";

/** Names that are missing, taken twice or of the wrong kind, cycles of aliases, and a `break` outside a loop. */
export const nameErrors = checks.include(duplicates).contribute("errors", {
  Variable: (n) => {
    if (!n.decl) return report(n, `variable '${n.name}' is not declared`);
    return n.decl.kind === "FunctionDecl" ? report(n, `'${n.name}' is a function, not a variable`) : [];
  },
  Call: (n) => {
    if (!n.decl) return report(n, `function '${n.name}' is not declared`);
    return n.decl.kind === "FunctionDecl" ? [] : report(n, `'${n.name}' is a variable, not a function`);
  },
  TypeName: (n) => (!n.typeDecl && n.meaning === "unknown" ? report(n, `type '${n.name}' is not declared`) : []),
  TypeDecl: (n) => {
    if (n.duplicate) return reportDuplicate(n, n.duplicateOf, `type '${n.name}' is already declared in this group`);
    return !n.wellFounded && n.firstAliased === n.$index
      ? report(n, `type '${n.name}' is on a cycle that passes through no record or array`)
      : [];
  },
  FunctionDecl: (n) =>
    n.duplicate ? reportDuplicate(n, n.duplicateOf, `function '${n.name}' is already declared in this group`) : [],
  Param: (n) => {
    const first = n.duplicate && itemsWith(n.$parent, "params", "name", n.name)[0];
    return first ? reportDuplicate(n, first, `parameter '${n.name}' is already declared`) : [];
  },
  FieldDecl: (n) => {
    const first = n.duplicate && itemsWith(n.$parent, "fields", "name", n.name)[0];
    return first ? reportDuplicate(n, first, `field '${n.name}' is already declared`) : [];
  },
  Break: (n) => (n.loop ? [] : report(n, "'break' is not inside a loop of its own function")),
});
