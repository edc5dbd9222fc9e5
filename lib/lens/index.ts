export { type Lens, lens, type PutOptions } from "./lens.js";
export { PutError } from "./put/put-error.js";
export { type Dropped, dropped, type Rest, type Variable, variables } from "./rules/variables.js";
