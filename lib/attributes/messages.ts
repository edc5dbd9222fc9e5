/** What is wrong with attributes, equations or a weave: one source for the compiler and the run time. */

export const reservedAttribute = <A extends string>(attribute: A) =>
  `attribute '${attribute}' is named like the tag or '__proto__'` as const;

export const unknownPlace = <A extends string, N extends string>(attribute: A, name: N) =>
  `attribute '${attribute}' names the unknown sort '${name}'` as const;

export const unplaced = <A extends string>(attribute: A) =>
  `attribute '${attribute}' needs .on(...) to say where it occurs` as const;

export const notOneTree = <A extends string>(attribute: A) =>
  `higher-order '${attribute}' must hold one tree, not a list or a terminal` as const;

export const namedLikeField = <A extends string, P extends string>(attribute: A, production: P) =>
  `attribute '${attribute}' is named like a field of '${production}'` as const;

export const declaredTwice = <A extends string>(attribute: A) =>
  `attribute '${attribute}' is declared in two incompatible ways` as const;

export const wrongKind = <A extends string, K extends string>(attribute: A, kinds: K) =>
  `'${attribute}' is not a ${kinds} attribute of this signature` as const;

export const unknownProduction = <A extends string, P extends string>(attribute: A, key: P) =>
  `'${attribute}' has an equation for the unknown production '${key}'` as const;

export const unknownField = <A extends string, P extends string, F extends string>(
  attribute: A,
  production: P,
  field: F,
) =>
  `'${attribute}' has an equation for '${production}.${field}', but '${production}' has no child '${field}'` as const;

export const keyNeedsField = <A extends string, K extends string>(attribute: A, key: K) =>
  `inherited '${attribute}' has the key '${key}', not 'Production.field', 'Production.*' or '$root'` as const;

export const keyIsSort = <A extends string, S extends string>(attribute: A, sort: S) =>
  `inherited '${attribute}' has a key for the sort '${sort}', not for one of its productions` as const;

export const doesNotOccur = <A extends string, K extends string>(attribute: A, key: K) =>
  `'${attribute}' has an equation for '${key}', on which it does not occur` as const;

export const notOnRoot = <A extends string>(attribute: A) =>
  `collection '${attribute}' does not occur on the root, so a contribution needs 'to' and 'values'` as const;

export const localWithTarget = <A extends string>(attribute: A) =>
  `collection '${attribute}' is local, so a contribution is a function and has no 'to'` as const;

export const cannotBind = <A extends string, B extends string>(parameter: A, attribute: B) =>
  `'${attribute}' cannot stand for '${parameter}': it must occur on the same nodes, with a value that fits` as const;

export const cannotChain = <A extends string, B extends string>(before: A, after: B) =>
  `'${before}' and '${after}' cannot be chained: they need one value type and no parameters` as const;

export const noEquation = <K extends string, A extends string, P extends string>(
  kind: K,
  attribute: A,
  production: P,
) => `${kind} '${attribute}' has no equation for '${production}'` as const;

export const notReached = <A extends string, P extends string>(attribute: A, production: P) =>
  `inherited '${attribute}' does not reach '${production}': a path from the root has no equation` as const;

export const twoEquations = <A extends string, K extends string>(attribute: A, key: K) =>
  `'${attribute}' has two equations for '${key}'` as const;

export const overridesNothing = <A extends string, K extends string>(attribute: A, key: K) =>
  `'${attribute}' has no equation for '${key}' to override` as const;

export const missingInput = <A extends string>(input: A) => `the input '${input}' is missing` as const;

export const notForwarding = <K extends string>(key: K) =>
  `forward reads '${key}', which is not 'Production.field' for a child of a production that it forwards` as const;

export const refinesNothing = <A extends string, K extends string>(attribute: A, key: K) =>
  `'${attribute}' has no equation for '${key}' to refine` as const;

export const forwardsSort = <S extends string>(sort: S) =>
  `forward has a key for the sort '${sort}', not for one of its productions` as const;

export const orInclude = <P extends string>(problem: P) =>
  `${problem}; if an extension adds it, use Extension.include(signature)` as const;

export const notAnArray = <A extends string>(attribute: A) =>
  `a contribution to '${attribute}' must be an array of its items` as const;
