/** JSON as a language of ours, and texts of it. */
import { grammar, type NodeOf } from "attrigram";
import { language, token } from "attrigram/text";

export const STRING = /"(?:[^"\\\n]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*"/;
export const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/;

const Json = grammar(
  {
    Value: {
      Record: { members: "Member[]" },
      List: { items: "Value[]" },
      Text: { text: "string" },
      Number: { value: "number" },
      Word: { word: ["true", "false", "null"] },
    },
    Member: { Member: { key: "string", value: "Value" } },
  },
  { start: "Value" },
);

export type Value = NodeOf<typeof Json>;

export const json = language(Json, {
  tokens: { string: STRING, number: token(NUMBER, { read: Number, write: String }), word: ["true", "false", "null"] },
  rules: (rule) => [
    rule("Value", "{<members:Member*, >}", "Record"),
    rule("Member", "<key:string>: <value:Value>", "Member"),
    rule("Value", "[<items:Value*, >]", "List"),
    rule("Value", "<text:string>", "Text"),
    rule("Value", "<value:number>", "Number"),
    rule("Value", "<word>", "Word"),
  ],
});

/** The data that a tree stands for, to compare with `JSON.parse`. */
export function dataOf(value: Value): unknown {
  if (value.kind === "List") return value.items.map(dataOf);
  if (value.kind === "Record")
    return Object.fromEntries(value.members.map((m) => [JSON.parse(m.key), dataOf(m.value)]));
  return value.kind === "Number" ? value.value : JSON.parse(value.kind === "Text" ? value.text : value.word);
}

const record = (id: number) => ({
  id,
  name: `Customer number ${id}`,
  active: id % 3 === 0,
  balance: (id * 7919) / 100,
  address: { street: `${id % 200} Station Road`, city: "Springfield", note: id % 5 ? null : 'ring "twice"\n' },
  orders: [id % 11, id % 13, id % 17],
});

/** A list of records, indented, of about 2 MB. */
export const customers = (): string =>
  JSON.stringify(
    Array.from({ length: 7500 }, (_, id) => record(id)),
    undefined,
    2,
  );

/** A list of numbers, each on a line. */
export const flatList = (length: number): string =>
  `[\n${Array.from({ length }, (_, index) => index + 1).join(",\n")}\n]\n`;
