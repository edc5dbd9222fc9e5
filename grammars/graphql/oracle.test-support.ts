/** graphql-js as the judge of `check`, and random changes to the texts that both are given. */
import * as js from "graphql";
import { specifiedSDLRules } from "graphql/validation/specifiedRules.js";
import { validateSDL } from "graphql/validation/validate.js";
import { check } from "./index.js";

const nameOf = (rule) => rule.name.replace(/Rule$/, "");
const placesOf = (error) => error.nodes.map(({ loc }) => `${loc.source.name}:${loc.startToken.line}`);
const schemas = new Map();

/** The schema of some definitions, or its errors. One that is invalid for other reasons than its names has neither. */
function build(definitions) {
  const document = { kind: "Document", definitions };
  const errors = specifiedSDLRules.flatMap((rule) =>
    validateSDL(document, undefined, [rule]).map((error) => ({ rule: nameOf(rule), places: placesOf(error) })),
  );
  if (errors.length > 0) return { errors };
  try {
    const schema = js.buildASTSchema(document, { assumeValidSDL: true });
    return js.validateSchema(schema).length === 0 ? { schema } : {};
  } catch {
    return {};
  }
}

/** What graphql-js says of a schema and some documents: `undefined` if it cannot say. */
function judge(schemaText, documents) {
  let definitions = [];
  try {
    const parse = (file, text) => js.parse(new js.Source(text, file)).definitions;
    if (!schemas.has(schemaText)) {
      const parsed = parse("schema", schemaText);
      schemas.set(schemaText, parsed.some(js.isExecutableDefinitionNode) ? {} : build(parsed));
    }
    definitions = Object.entries(documents).flatMap(([file, text]) => parse(file, text));
  } catch {
    return { syntax: true };
  }
  const { schema, errors } = schemas.get(schemaText);
  if (errors) return { errors, only: "schema" };
  if (!schema || !definitions.every(js.isExecutableDefinitionNode)) return undefined;
  const found = [];
  // Each rule gets a context that notes which rule is speaking.
  const rules = js.specifiedRules.map((rule) => (context) => {
    const reportError = (error) => found.push({ rule: nameOf(rule), places: placesOf(error) });
    return rule(Object.create(context, { reportError: { value: reportError } }));
  });
  try {
    return js.validate(schema, { kind: "Document", definitions }, rules).length > 0 ? undefined : { errors: found };
  } catch {
    return undefined; // It throws for `@skip(if: $variable)` at the top of a subscription.
  }
}

/**
 * Compares both ways: each of our errors is on a line that graphql-js names for that rule, and each of its errors has
 * one of ours on one of its lines. Gives the rules that failed, and the differences.
 */
export function compare(schema, documents) {
  const verdict = judge(schema, documents);
  if (!verdict) return { rules: [], differences: [] };
  const ours = check({ schema, ...documents }).filter(({ file }) => (verdict.only ?? file) === file);
  if (verdict.syntax) {
    return { rules: ["Syntax"], differences: ours.some(({ rule }) => rule === "Syntax") ? [] : ["missed: Syntax"] };
  }
  const agree = (our, their) => our.rule === their.rule && their.places.includes(`${our.file}:${our.line}`);
  // graphql-js names at most 20 fields on each side of a conflict.
  const isCut = ({ rule }) => verdict.errors.some((their) => their.rule === rule && their.places.length > 20);
  const extra = ours.filter((our) => !verdict.errors.some((their) => agree(our, their)) && !isCut(our));
  const missed = verdict.errors.filter((their) => !ours.some((our) => agree(our, their)));
  return {
    rules: verdict.errors.map(({ rule }) => rule),
    differences: [
      ...extra.map(({ rule, file, line, message }) => `extra: ${rule} at ${file}:${line}: ${message}`),
      ...missed.map(({ rule, places }) => `missed: ${rule} at ${places}`),
    ],
  };
}

/** A seeded source of whole numbers below a bound. */
export function randomFrom(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

const TOKEN = /"""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*"|#.*|\.\.\.|-?\d[\w.+-]*|\w+|[^\s,]/g;
const WORDS = "Int Float ID __typename __schema __type __Type on query type true null skip oneOf deprecated".split(" ");
const VALUES = [
  "null",
  "1",
  "2147483648",
  "1.5",
  '"a"',
  '"""a"""',
  "true",
  "SIT",
  "$a",
  "[]",
  "[1, null]",
  "{}",
  "[$a]",
];
const DIRECTIVES = [
  "@skip(if: true)",
  "@include(if: $a)",
  "@include(if: false)",
  "@skip",
  "@deprecated",
  "@unknown(x: 1)",
];

function nodesOf(text) {
  const nodes = [];
  js.visit(js.parse(text), { enter: (node) => void nodes.push(node) });
  return nodes.slice(1);
}

const familyOf = (node) =>
  [js.isSelectionNode, js.isValueNode, js.isTypeNode, js.isDefinitionNode].find((test) => test(node)) ?? node.kind;

/** A text with one change. Most keep the syntax sound, and take their words and phrases from the texts nearby. */
function mutateOnce(text, nearby, random) {
  const pick = (items) => items[random(items.length)];
  const splice = (start, end, insert) => `${text.slice(0, start)} ${insert} ${text.slice(end)}`;
  const textOf = ({ loc }) => loc.source.body.slice(loc.start, loc.end);
  const choice = random(20);
  if (choice === 0) {
    const tokens = [...text.matchAll(TOKEN)];
    const { 0: token, index } = pick(tokens);
    return splice(index, index + token.length, pick(["", `${token},`, `${token} ${pick(tokens)[0]}`, pick(WORDS)]));
  }
  const own = nodesOf(text);
  const node = pick(own);
  const { start, end } = node.loc;
  const donors = pick([own, own, nodesOf(pick(nearby))]).filter((each) => familyOf(each) === familyOf(node));
  const donor = textOf(pick(donors) ?? node);
  if (node.kind === "Name") return splice(start, end, choice < 4 ? pick(WORDS) : donor);
  if (js.isValueNode(node)) return splice(start, end, pick([pick(VALUES), donor, `[${donor}]`, `{ a: ${donor} }`]));
  if (js.isTypeNode(node)) return splice(start, end, pick([`${donor}!`, `[${donor}]`, donor, donor.replace(/!$/, "")]));
  if (node.kind === "SelectionSet")
    return splice(start, choice < 8 ? start : end, choice < 8 ? pick(DIRECTIVES) : donor);
  if (js.isTypeDefinitionNode(node) && choice < 10) return splice(end, end, `\nextend ${donor}`);
  if (js.isSelectionNode(node) && choice < 8) {
    const type = pick(own.filter(({ kind }) => kind === "NamedType"));
    const wrapped = `... ${type ? `on ${textOf(type)}` : ""} {\n${donor} }`;
    return splice(end, end, `\n${pick([wrapped, donor.replace(/^(\w+:)? *(?=\w)/, "x: ")])}`);
  }
  return pick([splice(start, end, ""), splice(start, end, donor), splice(end, end, `\n${donor}`)]);
}

/** A text with up to four changes, and now and then with each token on a line of its own. */
export function mutate(text, nearby, random) {
  let changed = text;
  for (let left = 1 + random(4); left > 0; left--) {
    const next = mutateOnce(changed, nearby, random);
    try {
      js.parse(next);
      changed = next;
    } catch {
      if (random(4) === 0 && next.trim() !== "") return next;
    }
  }
  return random(3) === 0 ? changed.match(TOKEN).join("\n") : changed;
}

/** The definitions of a sound document, dealt into up to three files. */
export function scatter(text, random) {
  const files = {};
  for (const { loc } of js.parse(text).definitions) {
    const file = `file${random(3)}`;
    files[file] = `${files[file] ?? ""}${text.slice(loc.start, loc.end)}\n`;
  }
  return files;
}
