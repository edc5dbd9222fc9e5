/** Texts and workspaces of size `n`, on which a careless check or lexer takes quadratic time. */

const lines = (count: number, line: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n");

const fields = (n: number, name = "f"): string => lines(n, (at) => `${name}${at}`);
const schema = (n: number): string =>
  `type Query { q: Query, with(v: Int): Int ${lines(n, (at) => `f${at}: Int g${at}: Int`)} }`;
const files = (n: number, file: (at: number) => string): string[] => Array.from({ length: n }, (_, at) => file(at));

/** Each has no error. */
export const workspaces: Readonly<Record<string, (n: number) => readonly string[]>> = {
  "n files extend Query, and a query takes each field": (n) => [
    ...files(n, (at) => `extend type Query { f${at}: Int }`),
    "type Query { q: Int }",
    ...files(n, (at) => `query Q${at} { f${at} }`),
  ],
  "the same, with directives and interfaces": (n) => [
    "type Query { q: Int } directive @d repeatable on OBJECT",
    ...files(n, (at) => `interface I${at} { q: Int } extend type Query implements I${at} ${2 * at < n ? "" : "@d"}`),
    ...files(n, (at) => `query Q${at} { ... on I${at} { ... on I${(at + 1) % n} { q } } }`),
  ],
  "n queries spread one fragment of n fields": (n) => [
    `${schema(n)} fragment F on Query { ${fields(n)} }`,
    lines(n, (at) => `query Q${at} { ...F f${at} }`),
  ],
  "the same, with two, through a fragment each": (n) => [
    `${schema(n)} fragment F on Query { ${fields(n)} } fragment G on Query { f0 ${fields(n, "g")} }`,
    lines(n, (at) => `query Q${at} { ...H${at} } fragment H${at} on Query { ...F ...G }`),
  ],
  "the same, under a field that the queries have too": (n) => [
    `${schema(n)} fragment F on Query { q { ${fields(n)} } }`,
    lines(n, (at) => `query Q${at} { q { g${at} } ...F }`),
  ],
  "the same, with a variable in each field": (n) => [
    `${schema(0)} fragment F on Query { ${lines(n, (at) => `a${at}: with(v: $v)`)} }`,
    lines(n, (at) => `query Q${at}($v: Int) { ...F }`),
  ],
  "n queries give an input type of n fields": (n) => [
    `type Query { q(a: In): Int } input In { ${lines(n, (at) => `f${at}: Int`)} }`,
    lines(n, (at) => `query Q${at} { q(a: { f${at}: 1 }) }`),
  ],
};

/** Each has a syntax error. */
export const texts: Readonly<Record<string, (n: number) => string>> = {
  "digits before a letter": (n) => `{ a(b: ${"1".repeat(n)}x) }`,
  'an unclosed description full of \\"""': (n) => `"""${'\\"""'.repeat(n)}`,
  "the same, one to a line": (n) => `"""${'a \\"""\n'.repeat(n)}`,
};
