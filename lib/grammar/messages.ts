/**
 * What is wrong with a grammar. Each function returns a template literal type, so the compiler and the
 * run time say the same sentence from one source.
 */

export const unknownSort = <P extends string, F extends string, N extends string>(production: P, field: F, name: N) =>
  `field '${field}' of '${production}' names the unknown sort '${name}'` as const;

export const mixedField = <P extends string, F extends string>(production: P, field: F) =>
  `field '${field}' of '${production}' mixes terminals and sorts` as const;

export const fieldIsTag = <P extends string, F extends string>(production: P, field: F) =>
  `field '${field}' of '${production}' collides with the tag` as const;

export const fieldIsNavigation = <P extends string, F extends string>(production: P, field: F) =>
  `field '${field}' of '${production}' starts with '$', which is kept for navigation` as const;

export const fieldIsInherited = <P extends string, F extends string>(production: P, field: F) =>
  `field '${field}' of '${production}' collides with a member of Object.prototype` as const;

export const productionTwice = <P extends string>(production: P) =>
  `production '${production}' is declared twice` as const;

export const fieldTwice = <P extends string, F extends string>(production: P, field: F) =>
  `production '${production}' is declared twice, both times with the field '${field}'` as const;

export const otherBase = () => "the two grammars do not extend one base" as const;

export const unknownMember = <S extends string, N extends string>(sort: S, name: N) =>
  `sort '${sort}' includes the unknown sort '${name}'` as const;

export const unknownStart = <N extends string>(start: N) =>
  `the start '${start}' is not a sort of the grammar` as const;

export const badName = <N extends string>(name: N) =>
  `the name '${name}' starts with '$' or holds one of . * | ? [ ] ( )` as const;

export const reservedSort = <N extends string>(name: N) => `sort '${name}' is named like a terminal` as const;

export const sortIsTaken = <N extends string>(name: N) =>
  `sort '${name}' is named like a production or the built-in 'Node'` as const;

export const notTag = <T extends string>(tag: T) =>
  `the tag '${tag}' is not a property that names the production of every node` as const;

export const lacksProduction = <P extends string>(production: P) =>
  `this grammar has no production '${production}': weave the extension that does` as const;

export const notField = <P extends string, F extends string>(production: P, field: F) =>
  `field '${field}' of '${production}' is not a text, literals or terminal(); name a type in quotes, as 'number'` as const;

export const notProduction = <S extends string, P extends string>(sort: S, production: P) =>
  `production '${production}' of sort '${sort}' is not an object of fields; a grammar is { Sort: { Production: { field: 'number' } } }` as const;

export const notSort = <S extends string>(sort: S) =>
  `sort '${sort}' is neither an object of productions nor a list of names` as const;

export const notConst = () => "the compiler has lost the names in this grammar: declare its object 'as const'" as const;

export const misspeltKey = <P extends string, F extends string, C extends string>(production: P, field: F, child: C) =>
  `keys names '${field}' for '${production}', which has no such field, and leaves out its child '${child}'` as const;

/** The sentence that one of these functions gives; `never` if a part of it is. `ReturnType` would say `any` then. */
export type Said<Message> = Message extends (...parts: never) => infer Sentence ? Sentence : never;
