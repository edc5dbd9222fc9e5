/** A command-line tool from some services, and the reading of files. Nothing else in the package uses Node's API. */
export { files } from "./files.js";
export { listFiles } from "./list-files.js";
export { main } from "./main.js";
export { readSource } from "./sources.js";
