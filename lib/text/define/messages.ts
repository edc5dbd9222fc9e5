/** What is wrong with a rule. The compiler and the run time say the same sentence from one source. */

export const unknownNonterminal = <N extends string>(name: N) =>
  `'${name}' is not a sort, a production or one of the nonterminals` as const;

export const unknownSymbol = <N extends string>(name: N) =>
  `a hole names '${name}', which is not a token, a sort, a production or one of the nonterminals` as const;

export const unknownProduction = <P extends string>(production: P) =>
  `'${production}' is not a production of the grammar` as const;

export const unknownField = <P extends string, F extends string>(production: P, field: F) =>
  `'${production}' has no field '${field}'` as const;

export const missingField = <P extends string, F extends string>(production: P, field: F) =>
  `the rule gives no value to field '${field}' of '${production}'` as const;

export const wrongField = <P extends string, F extends string, W extends string, V extends string>(
  production: P,
  field: F,
  wanted: W,
  given: V,
) =>
  `the rule gives field '${field}' of '${production}' a value that it cannot hold: it takes ${wanted}, not ${given}` as const;

export const objectTerminal = <F extends string>(field: F) =>
  `the function gives the terminal '${field}' an object, which the printer cannot match: give it a primitive, or let a token's read make the object` as const;

export const wrongResult = <N extends string, P extends string>(nonterminal: N, production: P) =>
  `a rule for '${nonterminal}' cannot make a '${production}'` as const;

export const needsOneHole = <N extends string>(nonterminal: N) =>
  `a rule with no production needs exactly one hole, which holds one '${nonterminal}'` as const;

export const computes = <Deed extends string>(deed: Deed) =>
  `the function ${deed}; but a rule's function is given stand-ins, which it may put into nodes but not look into or compute with` as const;

export const nothingToReplace = <N extends string, Old extends string>(nonterminal: N, old: Old) =>
  `the base language has no rule for '${nonterminal}' with the production or template '${old}'` as const;

export const declaredApart = <Kind extends string, N extends string>(kind: Kind, name: N) =>
  `both of the merged languages declare the ${kind} '${name}', each in its own way` as const;

export const grammarLacks = <P extends string>(production: P) =>
  `the grammar lacks '${production}', a production of one of the merged languages` as const;

export const addedField = <P extends string, F extends string>(production: P, field: F) =>
  `an extension adds the field '${field}' to '${production}', so make it optional or replace the rule that gives it no value` as const;

export const hiddenToken = <A extends string, B extends string>(first: A, second: B) =>
  `the tokens '${first}' and '${second}' of the merged languages have one pattern, so the second would never be read` as const;
