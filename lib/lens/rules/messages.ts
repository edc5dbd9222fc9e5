/** What is wrong with a lens. As in `grammar/messages.ts`, the compiler and the run time share each sentence. */

export const inRule = <R extends string, Problem extends string>(rule: R, problem: Problem) =>
  `rule '${rule}': ${problem}` as const;

export const notANode = <Side extends string>(side: Side) => `'${side}' must be a node pattern` as const;

export const unknownProduction = <P extends string, Side extends string>(production: P, side: Side) =>
  `'${production}' is not a production of the ${side}` as const;

export const unknownField = <At extends string>(at: At) => `there is no field '${at}'` as const;

export const missingField = <At extends string>(at: At) => `nothing is given for '${at}'` as const;

export const misplaced = <P extends string, At extends string>(production: P, at: At) =>
  `'${production}' cannot stand in '${at}'` as const;

export const misfit = <At extends string>(at: At) => `the pattern for '${at}' does not fit that field` as const;

export const viewOnly = <V extends string>(variable: V) => `variable '${variable}' is on the view side only` as const;

export const illSorted = <V extends string, From extends string, To extends string>(variable: V, from: From, to: To) =>
  `variable '${variable}' cannot go from '${from}' to '${to}'` as const;

export const untested = <V extends string, From extends string, To extends string>(variable: V, from: From, to: To) =>
  `variable '${variable}' can bring '${to}' a value of '${from}' that its type rules out; give its terminal() a test` as const;

export const illWrapped = <V extends string, From extends string>(variable: V, from: From) =>
  `variable '${variable}' in '${from}' is not of a sort that can be the whole view` as const;

export const wrongResult = <P extends string, V extends string>(production: P, result: V) =>
  `'sorts' does not map '${production}' to '${result}'` as const;

export const unknownSort = <N extends string, Side extends string>(name: N, side: Side) =>
  `'sorts' names '${name}', which is not a sort of the ${side}` as const;

export const uncovered = <P extends string>(production: P) =>
  `no rule covers the source production '${production}'` as const;

export const uncoveredAs = <P extends string, At extends string>(production: P, at: At) =>
  `no rule turns the source production '${production}' into a node for '${at}'` as const;

/** Found at run time only. */
export const inexpressible = (production: string): string =>
  `no rule puts back the view production '${production}': add one, or list it in 'inexpressible'`;
