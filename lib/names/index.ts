/** Name resolution for any language, from a declaration of which nodes declare names, use them and open scopes. */

export { editorOf, type NameEditor } from "./editor.js";
export { type Namespace, namespace } from "./namespace.js";
