/** The start and the end of the page's script: the data and the state, and what changes the state. */

export const modelScript: string = `
const byId = (id) => document.getElementById(id);
const { source, count, nodes, steps, values, readLists, errors, attributes, texts } = JSON.parse(byId("data").textContent);

/** The chosen node and step, and the nodes that the step read and refers to. */
const state = { node: 0, step: undefined, read: new Set(), referred: new Set() };

/** Strings among the children become text nodes. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

const counted = (number, noun) => number.toLocaleString("en") + " " + noun + (number === 1 ? "" : "s");
const readsOf = (step) => readLists[step?.reads] ?? [];
const targetsOf = (step) => values[step?.value]?.refers ?? [];
const failsAt = (id) => nodes[id].members?.find((member) => steps[member]?.error !== undefined);
`;

export const mainScript: string = `
const visited = [];

function choose(node, step) {
  state.node = node;
  state.step = step;
  state.read = new Set(readsOf(steps[step]).map((read) => steps[read].node));
  state.referred = new Set(targetsOf(steps[step]));
  showTree();
  showSource();
  showDetails();
}

/** Goes somewhere that the reader may want to come back from. */
function jump(node, step) {
  visited.push([state.node, state.step]);
  byId("back").disabled = false;
  choose(node, step);
  focusDetails();
}

function goBack() {
  if (visited.length === 0) return;
  choose(...visited.pop());
  byId("back").disabled = visited.length === 0;
  focusDetails();
}

byId("back").onclick = goBack;
document.onkeydown = ({ key }) => {
  if (key === "Backspace") goBack();
  if (key === "Escape") tree.focus();
};

/** For each error, the step at which it arose; or for a cycle, the first that it passed through. */
const origins = new Map();
const messageOf = (step) => errors[step.error]?.message;
for (const [id, step] of steps.entries()) {
  const message = messageOf(step);
  if (message === undefined) continue;
  const arose = step.reads !== undefined && !readsOf(step).some((read) => messageOf(steps[read]) === message);
  if (!origins.has(message) || (arose && !origins.get(message).arose)) origins.set(message, { id, arose });
}
const faults = Array.from(origins.values(), ({ id }) => id).sort((a, b) => a - b);
byId("summary").textContent = counted(count, "node");
byId("next-error").hidden = faults.length === 0;
byId("next-error").textContent = counted(faults.length, "error") + ": go to next";
byId("next-error").onclick = () => {
  const next = faults.find((id) => id > (state.step ?? -1)) ?? faults[0];
  jump(steps[next].node, next);
};

choose(0);
tree.focus();
`;
