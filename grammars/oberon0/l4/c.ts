import { c } from "../l1/c.js";
import { structures } from "./types.js";

const structureC = structures.include(c);

/** Arrays and records are both structs, which are lifted. C allows no empty one, nor an empty array. */
export const structureCode = [
  structureC.define("prefix", { "ArrayType.element": (n) => `${n.prefix}_` }),
  structureC.each("code", ["ArrayType", "RecordType"], (n) => `struct ${n.prefix}`),
  structureC.define("code", {
    Index: (n) => `${n.array.code}.items[${n.index.code}]`,
    Select: (n) => `${n.record.code}.${n.name}_`,
  }),
  structureC.refine("lifted", {
    ArrayType: (inner) => (n) => `${inner(n)}${n.code} { ${n.element.code} items[${n.size.constant || 1}]; };\n`,
    RecordType: (inner) => (n) => {
      const fields = n.fields.flatMap(({ variables }) => variables?.names ?? []);
      return `${inner(n)}${n.code} {\n${fields.map(({ code }) => `${code};\n`).join("") || "char unused;\n"}};\n`;
    },
  }),
] as const;
