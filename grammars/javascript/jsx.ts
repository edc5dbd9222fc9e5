import { roles } from "./roles.js";

/** A tag that stands for itself, such as `div` or `my-button`, and not for a variable. */
const intrinsic = /^[a-z]|-/;

/** The equations of `role` in JSX, where only the first name of an opening tag can be a variable. */
export const jsxAspects = [
  roles.define("role", {
    "JSXOpeningElement.name": ({ name }) =>
      name.type === "JSXIdentifier" && intrinsic.test(name.name) ? "other" : "use",
    "JSXMemberExpression.object": ({ object, role }) =>
      object.type === "JSXIdentifier" && object.name === "this" ? "other" : role,
  }),
  roles.each(
    "role",
    ["JSXClosingElement.name", "JSXMemberExpression.property", "JSXNamespacedName.*", "JSXAttribute.name"],
    () => "other",
  ),
] as const;
