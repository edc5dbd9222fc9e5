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
  `attribute '${attribute}' is declared in two incompatible ways; give both one kind, one value type and the same parameters, or rename one` as const;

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

export const trustsUnknown = <P extends string>(name: P) => `trust names '${name}', which is not a production` as const;

export const notHigherOrder = <A extends string, B extends string>(collection: A, other: B) =>
  `collection '${collection}' goes through '${other}', which is not higher-order` as const;

export const manyTrees = <A extends string, B extends string>(collection: A, other: B) =>
  `collection '${collection}' cannot go through '${other}', which has a tree for each list of arguments` as const;

export const cannotDiscard = <K extends string>(key: K) =>
  `'discard' names '${key}', which is not declared to hold one child` as const;

export const bindOutgrown = <A extends string, B extends string, P extends string>(
  parameter: A,
  attribute: B,
  production: P,
) =>
  `'${attribute}' cannot stand for '${parameter}' on '${production}', where it does not occur; declare it there too, or give '${production}' an equation` as const;

export const rootOutgrown = <A extends string, P extends string>(attribute: A, production: P) =>
  `collection '${attribute}' does not occur on the root '${production}', so it cannot take contributions there; declare it on '${production}' too` as const;

// What only a strict weave refuses. The compiler prints 320 characters of a type, so each must stay well below that.

export const unrelatedAspect = <A extends string>(attribute: A) =>
  `'${attribute}' was defined for an unrelated grammar; define it on a signature of this grammar, or of one that this extends` as const;

export const extensionsAspect = <A extends string>(attribute: A) =>
  `'${attribute}' was defined for an extension that this grammar lacks; weave it in that extension, or define it on a signature of the base` as const;

export const notWoven = <P extends string>(production: P) =>
  `a signature includes the aspect that forwards '${production}', but the weave lacks it; add that aspect to the list` as const;

export const lacksMembers = <P extends string, M extends string, W extends string>(
  production: P,
  members: M,
  where: W,
) =>
  `'${production}' lacks ${members}, which older equations may read on any ${where}; add what it lacks, or weave trust('${production}') if none does` as const;

export const otherField = <P extends string, F extends string, W extends string>(production: P, field: F, where: W) =>
  `field '${field}' of '${production}' can hold what older equations do not expect there on any ${where}; declare it as the others do, or weave trust('${production}')` as const;

export const losesIndex = <P extends string, S extends string, O extends string>(production: P, site: S, owner: O) =>
  `'${production}' has no $index at '${site}', though older equations know it only in lists; weave trust('${owner}') if none reads that` as const;

export const losesParent = <P extends string>(production: P) =>
  `'${production}' has no $parent at the root, where older equations do not know it; weave trust('${production}') if none reads that` as const;

export const uncheckedFor = <A extends string, K extends string, S extends string, P extends string>(
  attribute: A,
  key: K,
  site: S,
  production: P,
) =>
  `'${attribute}' would serve '${site}' by the key '${key}', which was not checked for it; give '${site}' its own equation, or weave trust('${production}')` as const;

export const uncheckedAddition = <A extends string, K extends string, S extends string, P extends string>(
  attribute: A,
  key: K,
  site: S,
  production: P,
) =>
  `what the key '${key}' adds to '${attribute}' would serve '${site}', which it was not checked for; write it on a signature that knows '${site}', or weave trust('${production}')` as const;

export const widened = <A extends string>(attribute: A) =>
  `attribute '${attribute}' is declared again with values that older equations do not expect, such as undefined; add only the new nodes of its sort, or give it another name` as const;

export const computedPlaces = <A extends string>(attribute: A) =>
  `the compiler cannot tell on which nodes '${attribute}' occurs; give .on(...) literal names, such as that of a sort that unites them` as const;

export const uncheckedThrough = <A extends string>(attribute: A) =>
  `the compiler cannot see the names in the option 'through' of '${attribute}'; write collection<Item>().through(...).on(...)` as const;
