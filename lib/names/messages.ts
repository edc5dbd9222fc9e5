/** What is wrong with a name space. The compiler and the run time say the same sentence from one source. */

export const scopeImports = <P extends string>(production: P) =>
  `'${production}' is a scope, so name the field that it imports by, as in '${production}.superclass'` as const;

export const orderedPackage = <P extends string>(production: P) =>
  `'${production}' adds to a package, whose declarations have no order` as const;

export const notAmong = <O extends string, P extends string, W extends string>(option: O, production: P, wanted: W) =>
  `'${production}' has '${option}', so it must be among the '${wanted}'` as const;
