/**
 * The walk of a collection as generated code: plain recursion, with a method for each production. It looks at a node's
 * tag before it makes a cursor, and passes over the nodes under which it can find nothing.
 */
import { generate, quote } from "../../grammar/code-generation.js";
import { type ChildField, OTHER_FIELD } from "../../grammar/model.js";
import type { Position } from "../cursors/position.js";
import type { Runtime, Shape, Site } from "../cursors/runtime.js";

/** Gathers at a cursor and under it, by at most `room` levels of recursion. */
export type Descent<T> = (cursor: Position, gathered: T, room: number) => void;

/** The work at the nodes of one production. */
export interface Plan<T> {
  readonly visit: ((cursor: Position, gathered: T) => void) | undefined;
  /** The fields to enter, last first. */
  readonly fields: readonly ChildField[];
}

/** Whether each node has to say which fields it has, or in which order its children stand. */
export const hasOwnFields = (fields: readonly ChildField[]): boolean =>
  fields.some(({ name, interleaved }) => name === OTHER_FIELD || interleaved);

let serial = 0;

/** An expression that says whether `node` is one of some productions. It is safe on any value. */
const isOneOf = (test: string, node: string): string =>
  `(${node} !== undefined && ${node} !== null && ${test}(${node}))`;

/** The statements that enter one field. `idle` names the test for the nodes in it that lead nowhere, if it takes any. */
function enterCode(
  field: ChildField,
  site: Site | undefined,
  idle: string | undefined,
  method: string,
  discards: boolean,
): string {
  const [name, enter] = [quote(field.name), `held.${method}(gathered, room);`];
  const each = `for (let at = 0; at < held.length; at++) held[at]?.${method}(gathered, room);`;
  const entering = field.open ? `if (Array.isArray(held)) ${each} else ${enter}` : field.list ? each : enter;
  // A cursor that something else has made stays.
  const [note, discard] =
    discards && site?.tombstone
      ? [
          `const isNew = cursor.${site.slot} === undefined;`,
          `if (isNew) cursor.${site.slot} = sites[${site.id}].tombstone;`,
        ]
      : ["", ""];
  const read = `{ ${note} const held = cursor[${name}]; if (held !== undefined) { ${entering} ${discard} } }`;
  if (!site || !idle) return read;
  const isIdle = field.list
    ? `Array.isArray(raw) && raw.every((item) => ${isOneOf(idle, "item")})`
    : isOneOf(idle, "raw");
  return `raw = cursor.$node[${name}]; if (cursor.${site.slot} !== undefined || !(${isIdle})) ${read}`;
}

/**
 * Gives every production its method, and returns for each the function that starts at one of its nodes, which enters
 * `starts`. Where there is no room left, or a node has fields of its own, `onward` takes over.
 */
export function descentsOf<T>(
  plans: readonly Plan<T>[],
  starts: readonly (readonly ChildField[])[],
  onward: (cursor: Position, gathered: T) => void,
  { shapes, sites, weave }: Runtime,
  discards = false,
): readonly (Descent<T> | undefined)[] {
  const method = `$walk${serial++}`;
  const all = [...shapes.values()];
  const idle = all
    .filter(({ id }) => !plans[id]?.visit && plans[id]?.fields.length === 0)
    .map(({ production }) => production.name);
  const tests = new Map<string, { readonly name: string; readonly code: string }>();

  function idleTest({ productions, expected }: ChildField): string | undefined {
    const cases = idle.filter((name) => productions.has(name)).map((name) => `case ${quote(name)}:`);
    if (cases.length === 0 || weave.model.open) return undefined;
    const code = `(node) => { switch (node[${quote(weave.model.tag)}]) { ${cases.join(" ")} return true; } return false; }`;
    if (!tests.has(expected)) tests.set(expected, { name: `isIdle${tests.size}`, code });
    return tests.get(expected)?.name;
  }

  const fieldsCode = ({ children }: Shape, fields: readonly ChildField[]): string =>
    fields
      .toReversed()
      .map((field) =>
        enterCode(
          field,
          children.find((site) => site.field === field),
          idleTest(field),
          method,
          discards,
        ),
      )
      .join("\n");

  const methods = all.map((shape) => {
    const { visit, fields } = plans[shape.id] as Plan<T>;
    const guard = fields.length > 0 ? "if (room-- === 0) return onward(this, gathered);" : "";
    const body = `const cursor = this; ${guard} ${visit ? `visit${shape.id}(this, gathered);` : ""} let raw; ${fieldsCode(shape, fields)}`;
    const code = `function (gathered, room) { ${hasOwnFields(fields) ? "onward(this, gathered);" : body} }`;
    return `Object.defineProperty(prototypes[${shape.id}], "${method}", { value: ${code} });`;
  });
  const entries = all.map((shape) => {
    const fields = starts[shape.id] ?? [];
    if (hasOwnFields(fields)) return "undefined";
    return `(cursor, gathered, room) => { let raw; ${fieldsCode(shape, fields)} }`;
  });
  const visitors = Object.fromEntries(plans.flatMap(({ visit }, at) => (visit ? [[`visit${at}`, visit]] : [])));
  const declarations = [...tests.values()].map(({ name, code }) => `const ${name} = ${code};`);
  const constants = { ...visitors, onward, sites, prototypes: all.map(({ prototype }) => prototype) };
  return generate(constants, `${[...declarations, ...methods].join("\n")} return [${entries}];`);
}
