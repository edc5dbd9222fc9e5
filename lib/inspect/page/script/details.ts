/** The attribute pane: the chosen node's attributes, and under the chosen one where its value came from. */
import type { Calls, StepData } from "../format.js";
import { button, byId, type Child, element } from "./dom.js";
import { jump } from "./history.js";
import { lineAndColumn } from "./source.js";
import { choose, data, itemAt, nodeAt, readsOf, resultOf, state, stepAt, targetsOf } from "./state.js";

const details: HTMLElement = byId("details");

/** A list shows this many items, and then a button for as many more. */
const BATCH = 100;

/** For each node, the steps that are not among its own attributes: calls, contributions, and values passing through. */
const others: number[][] = data.nodes.map(() => []);
for (const [id, { node }] of data.steps.entries()) if (!nodeAt(node).members?.includes(id)) others[node]?.push(id);

function pathOf(id: number): string {
  const places: string[] = [];
  let at = nodeAt(id);
  for (; at.parent !== undefined && places.length < 20; at = nodeAt(at.parent)) places.unshift(at.place);
  return (at.parent === undefined ? at.place : "root…") + places.join("");
}

function list(ids: readonly number[], render: (id: number) => HTMLElement, from = 0): HTMLElement[] {
  const shown = ids.slice(from, from + BATCH).map(render);
  const rest = ids.length - from - shown.length;
  if (rest === 0) return shown;
  const showMore = (): void => {
    const next = list(ids, render, from + BATCH);
    more.replaceWith(...next);
    (next[0]?.querySelector("button") ?? next[0])?.focus();
  };
  const more = button("link note", showMore, `${rest.toLocaleString("en")} more…`);
  return [...shown, more];
}

const note = (text: string): HTMLElement => element("p", "note", text);

const nodeLabel = (id: number): Child[] => [
  element("b", "", nodeAt(id).kind),
  nodeAt(id).text && element("span", "terminal", ` ${nodeAt(id).text}`),
  element("span", "note", ` ${lineAndColumn(id) || pathOf(id)}`),
];

function stepLabel(step: StepData): Child[] {
  const { attribute, args = "", contribution, error } = step;
  const name = element(
    "span",
    "name",
    contribution && "contribution to ",
    itemAt(data.attributes, attribute).name,
    args,
  );
  if (error !== undefined) return [name, element("span", "failure", ` throws ${itemAt(data.errors, error).text}`)];
  return [name, " = ", element("span", "value", resultOf(step)?.text)];
}

const nodeLink = (id: number): HTMLElement => button("link", () => jump(id), ...nodeLabel(id));

function stepLink(id: number): HTMLElement {
  const step = stepAt(id);
  const owner = element("div", "clip of", "of ", ...nodeLabel(step.node));
  return button("link", () => jump(step.node, id), element("div", "clip", ...stepLabel(step)), owner);
}

const part = (className: string, title: string, ...children: Child[]): HTMLElement =>
  element("div", `part ${className}`, element("h4", "", title), ...children);

function equationParts([key, source, at]: NonNullable<StepData["by"]>): Child[] {
  return [
    part("", "Equation", element("pre", "", element("b", "", data.texts[key]), `: ${data.texts[source]}`)),
    at !== state.node && part("", "Given by", nodeLink(at)),
  ];
}

function origin(step: StepData): HTMLElement {
  const [reads, targets, error] = [readsOf(step), targetsOf(step), data.errors[step.error ?? -1]];
  const isEmpty = (id: number): boolean => stepAt(id).contribution === true && resultOf(stepAt(id))?.text === "[]";
  const ordered = [...reads.filter((id) => !isEmpty(id)), ...reads.filter(isEmpty)];
  const noReads = step.reads === undefined ? "Not followed: this node is outside the page." : "No attribute.";
  return element(
    "div",
    "origin",
    error && part("", "Error", element("pre", "failure", error.message)),
    ...(step.by ? equationParts(step.by) : []),
    part("reads", "Read", ...list(ordered, stepLink), reads.length === 0 && note(noReads)),
    step.partial && note("It read more than the page can hold; explain() lists it all."),
    targets.length > 0 && part("targets", "Refers to", ...list(targets, nodeLink)),
    resultOf(step)?.partial && note("This value is large, and may hold more references."),
  );
}

function entry(id: number): HTMLElement {
  const [step, chosen] = [stepAt(id), id === state.step];
  const onToggle = (): void => {
    choose(state.node, chosen ? undefined : id);
    document.getElementById(`step-${id}`)?.focus();
  };
  const kind = element("span", "note", itemAt(data.attributes, step.attribute).kind);
  const toggle = button("attribute", onToggle, element("span", chosen ? "" : "clip", ...stepLabel(step)), kind);
  toggle.id = `step-${id}`;
  toggle.ariaExpanded = `${chosen}`;
  return element("div", "entry", toggle, chosen && origin(step));
}

/** The chosen step is moved to the front if it would be hidden behind "more". */
function entries(ids: readonly number[]): HTMLElement[] {
  const { step = -1 } = state;
  return list(ids.indexOf(step) < BATCH ? ids : [step, ...ids.filter((id) => id !== step)], entry);
}

function calls({ attribute, owner }: Calls): HTMLElement[] {
  const made = itemAt(others, owner).filter((id) => stepAt(id).attribute === attribute);
  if (made.length > 0) return entries(made);
  const name = element("span", "name", `${itemAt(data.attributes, attribute).name}(…)`);
  return [element("div", "entry unused", name, element("span", "note", "no equation called it here"))];
}

export function showDetails(): void {
  const { kind, fields, members = [] } = nodeAt(state.node);
  const listed = new Set(members.flatMap((member) => (typeof member === "number" ? [] : member.attribute)));
  const rest = itemAt(others, state.node).filter((id) => !listed.has(stepAt(id).attribute));
  const own = members.flatMap((member) => (typeof member === "number" ? entry(member) : calls(member)));
  const terminals = fields.map(([name, text]) =>
    element("p", "terminal-field", element("span", "field", name), " ", element("span", "terminal", text)),
  );
  const pane = element(
    "div",
    "",
    element("h3", "", kind, element("span", "note", ` ${lineAndColumn(state.node)}`)),
    element("p", "note path", pathOf(state.node), state.node >= data.count && " (outside the page's tree)"),
    ...terminals,
    element("div", "entries", ...own),
    members.length + rest.length === 0 && note("No attributes."),
    rest.length > 0 && element("h4", "", "Also computed here"),
    rest.length > 0 && element("div", "entries", ...entries(rest)),
  );
  details.replaceChildren(pane);
}

function onKey(event: KeyboardEvent): void {
  const buttons = [...details.querySelectorAll("button")];
  const at = buttons.indexOf(document.activeElement as HTMLButtonElement);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: buttons.length - 1 }[event.key];
  const toggles = { ArrowRight: "false", ArrowLeft: "true" }[event.key];
  if (event.altKey || (to === undefined && !toggles)) return;
  event.preventDefault();
  if (to !== undefined) buttons[to]?.focus();
  else if (buttons[at]?.ariaExpanded === toggles) buttons[at]?.click();
}

export function startDetails(): void {
  details.onkeydown = onKey;
}
