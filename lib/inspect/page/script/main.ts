/** Starts the page: its three panes, its header and its keys. */
import type { StepData } from "../format.js";
import { showDetails, startDetails } from "./details.js";
import { byId } from "./dom.js";
import { goBack, jump } from "./history.js";
import { showSource, startSource } from "./source.js";
import { choose, data, readsOf, state, stepAt, views } from "./state.js";
import { showTree, startTree } from "./tree.js";

const counted = (number: number, noun: string): string =>
  `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

const messageOf = ({ error }: StepData): string | undefined => data.errors[error ?? -1]?.message;

/** For each error, the step at which it arose; or for a cycle, the first that it passed through. */
function findFaults(): number[] {
  const origins = new Map<string, { readonly id: number; readonly arose: boolean }>();
  for (const [id, step] of data.steps.entries()) {
    const message = messageOf(step);
    if (message === undefined) continue;
    const arose = step.reads !== undefined && !readsOf(step).some((read) => messageOf(stepAt(read)) === message);
    const earlier = origins.get(message);
    if (!earlier || (arose && !earlier.arose)) origins.set(message, { id, arose });
  }
  return Array.from(origins.values(), ({ id }) => id).sort((a, b) => a - b);
}

function startHeader(): void {
  const faults = findFaults();
  byId("summary").textContent = counted(data.count, "node");
  byId("next-error").hidden = faults.length === 0;
  byId("next-error").textContent = `${counted(faults.length, "error")}: go to next`;
  byId("next-error").onclick = () => {
    const next = faults.find((id) => id > (state.step ?? -1)) ?? faults[0];
    if (next !== undefined) jump(stepAt(next).node, next);
  };
}

startHeader();
startSource();
startTree();
startDetails();
byId("back").onclick = goBack;
document.onkeydown = ({ key }) => {
  if (key === "Backspace") goBack();
  if (key === "Escape") byId("tree").focus();
};

views.push(showTree, showSource, showDetails);
choose(0);
byId("tree").focus();
