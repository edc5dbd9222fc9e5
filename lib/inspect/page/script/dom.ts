/** Finds and makes elements. */

export const byId = <Found extends HTMLElement = HTMLElement>(id: string): Found =>
  document.getElementById(id) as Found;

/** A string becomes a text node, and what is false or empty is left out. */
export type Child = Node | string | false | undefined;

export function element(tag: string, className: string, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

export const button = (className: string, onclick: () => void, ...children: Child[]): HTMLElement =>
  Object.assign(element("button", className, ...children), { onclick });
