import { JavaScript, span } from "./grammar.js";

const jsxName = "JSXIdentifier | JSXMemberExpression | JSXNamespacedName";
const jsxChildren = "(JSXText | JSXExpressionContainer | JSXElement | JSXFragment)[]";

/** {@link JavaScript} with what parsers add on request: JSX, and imports and exports wherever a statement can stand. */
export const JSX = JavaScript.extend({
  Statement: ["ModuleDeclaration"],
  Expression: {
    JSXElement: {
      ...span,
      openingElement: "JSXOpeningElement",
      children: jsxChildren,
      closingElement: "JSXClosingElement?",
    },
    JSXFragment: {
      ...span,
      openingFragment: "JSXOpeningFragment",
      children: jsxChildren,
      closingFragment: "JSXClosingFragment",
    },
  },
  JSXPart: {
    JSXOpeningElement: {
      ...span,
      name: jsxName,
      attributes: "(JSXAttribute | JSXSpreadAttribute)[]",
      selfClosing: "boolean",
    },
    JSXClosingElement: { ...span, name: jsxName },
    JSXOpeningFragment: span,
    JSXClosingFragment: span,
    JSXIdentifier: { ...span, name: "string" },
    JSXMemberExpression: { ...span, object: "JSXIdentifier | JSXMemberExpression", property: "JSXIdentifier" },
    JSXNamespacedName: { ...span, namespace: "JSXIdentifier", name: "JSXIdentifier" },
    JSXAttribute: {
      ...span,
      name: "JSXIdentifier | JSXNamespacedName",
      value: "(Literal | JSXExpressionContainer | JSXElement | JSXFragment)?",
    },
    JSXSpreadAttribute: { ...span, argument: "Expression" },
    JSXExpressionContainer: { ...span, expression: "Expression | JSXEmptyExpression" },
    JSXEmptyExpression: span,
    JSXText: { ...span, value: "string", raw: "string?" },
  },

  /** The nodes that can use a variable. */
  Name: ["Identifier", "JSXIdentifier"],
  Inner: ["JSXPart"],
});
