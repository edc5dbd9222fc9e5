/** The page's attribute pane: the chosen node's attributes, and under the chosen one where its value came from. */

export const detailsScript: string = `
const details = byId("details");
/** A list shows this many items, and then a button for as many more. */
const BATCH = 100;

/** For each node, the steps that are not among its own attributes: calls, contributions, and values passing through. */
const others = nodes.map(() => []);
for (const [id, { node }] of steps.entries()) if (!nodes[node].members?.includes(id)) others[node].push(id);

function pathOf(id) {
  const places = [];
  let at = id;
  for (; nodes[at].parent !== undefined && places.length < 20; at = nodes[at].parent) places.unshift(nodes[at].place);
  return (nodes[at].parent === undefined ? nodes[at].place : "root…") + places.join("");
}

function button(className, onclick, ...children) {
  return Object.assign(element("button", className, ...children), { onclick });
}

function list(items, render, from = 0) {
  const shown = items.slice(from, from + BATCH).map(render);
  const rest = items.length - from - shown.length;
  if (rest === 0) return shown;
  const more = button("link note", () => {
    const next = list(items, render, from + BATCH);
    more.replaceWith(...next);
    (next[0].querySelector("button") ?? next[0]).focus();
  }, rest.toLocaleString("en") + " more…");
  return [...shown, more];
}

const nodeLabel = (id) => [
  element("b", "", nodes[id].kind),
  nodes[id].text && element("span", "terminal", " " + nodes[id].text),
  element("span", "note", " " + (lineAndColumn(id) || pathOf(id))),
];

function stepLabel(id) {
  const { attribute, args = "", contribution, value, error } = steps[id];
  const name = element("span", "name", (contribution ? "contribution to " : "") + attributes[attribute].name + args);
  if (error !== undefined) return [name, element("span", "failure", " throws " + errors[error].text)];
  return [name, " = ", element("span", "value", values[value].text)];
}

const nodeLink = (id) => button("link", () => jump(id), ...nodeLabel(id));

const stepLink = (id) =>
  button("link", () => jump(steps[id].node, id), element("div", "clip", ...stepLabel(id)), element("div", "clip of", "of ", ...nodeLabel(steps[id].node)));

const part = (className, title, ...children) => element("div", "part " + className, element("h4", "", title), ...children);

function origin(step) {
  const [key, text, at] = step.by ?? [];
  const [reads, targets] = [readsOf(step), targetsOf(step)];
  const isEmpty = (id) => steps[id].contribution && values[steps[id].value]?.text === "[]";
  const ordered = [...reads.filter((id) => !isEmpty(id)), ...reads.filter(isEmpty)];
  const noReads = step.reads === undefined ? "Not followed: this node is outside the page." : "No attribute.";
  return element(
    "div",
    "origin",
    step.error !== undefined && part("", "Error", element("pre", "failure", errors[step.error].message)),
    step.by && part("", "Equation", element("pre", "", element("b", "", texts[key]), ": " + texts[text])),
    step.by && at !== state.node && part("", "Given by", nodeLink(at)),
    part("reads", "Read", ...list(ordered, stepLink), reads.length === 0 && element("p", "note", noReads)),
    step.partial && element("p", "note", "It read more than the page can hold; explain() lists it all."),
    targets.length > 0 && part("targets", "Refers to", ...list(targets, nodeLink)),
    values[step.value]?.partial && element("p", "note", "This value is large, and may hold more references."),
  );
}

function entry(id) {
  const chosen = id === state.step;
  const toggle = button("attribute", () => {
    choose(state.node, chosen ? undefined : id);
    byId("step-" + id)?.focus();
  }, element("span", chosen ? "" : "clip", ...stepLabel(id)), element("span", "note", attributes[steps[id].attribute].kind));
  Object.assign(toggle, { id: "step-" + id, ariaExpanded: chosen });
  return element("div", "entry", toggle, chosen && origin(steps[id]));
}

/** The chosen step is moved to the front if it would be hidden behind "more". */
const entries = (ids) =>
  list(ids.indexOf(state.step) < BATCH ? ids : [state.step, ...ids.filter((id) => id !== state.step)], entry);

function calls({ attribute, owner }) {
  const made = others[owner].filter((id) => steps[id].attribute === attribute);
  if (made.length > 0) return entries(made);
  const name = element("span", "name", attributes[attribute].name + "(…)");
  return [element("div", "entry unused", name, element("span", "note", "no equation called it here"))];
}

function showDetails() {
  const { fields, members = [] } = nodes[state.node];
  const listed = new Set(members.map((member) => member.attribute));
  const rest = others[state.node].filter((id) => !listed.has(steps[id].attribute));
  details.replaceChildren(element(
    "div",
    "",
    element("h3", "", nodes[state.node].kind, element("span", "note", " " + lineAndColumn(state.node))),
    element("p", "note path", pathOf(state.node) + (state.node < count ? "" : " (outside the page's tree)")),
    ...fields.map(([name, text]) => element("p", "terminal-field", element("span", "field", name), " ", element("span", "terminal", text))),
    element("div", "entries", ...members.flatMap((member) => (typeof member === "number" ? entry(member) : calls(member)))),
    members.length + rest.length === 0 && element("p", "note", "No attributes."),
    rest.length > 0 && element("h4", "", "Also computed here"),
    rest.length > 0 && element("div", "entries", ...entries(rest)),
  ));
}

function focusDetails() {
  (byId("step-" + state.step) ?? details.querySelector("button") ?? tree).focus();
}

details.onkeydown = (event) => {
  const buttons = [...details.querySelectorAll("button")];
  const at = buttons.indexOf(document.activeElement);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: buttons.length - 1 }[event.key];
  const unfolds = { ArrowRight: "false", ArrowLeft: "true" }[event.key];
  if (event.altKey || (to === undefined && !unfolds)) return;
  event.preventDefault();
  if (!unfolds) buttons[to]?.focus();
  else if (buttons[at]?.ariaExpanded === unfolds) buttons[at].click();
};
`;
