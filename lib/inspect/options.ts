export { callback, checkValue } from "../grammar/options.js";
