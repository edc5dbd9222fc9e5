/** Follows links, and goes back along them. */
import { byId } from "./dom.js";
import { choose, state } from "./state.js";

const visited: [node: number, step: number | undefined][] = [];

export function focusDetails(): void {
  const chosen = document.getElementById(`step-${state.step}`);
  (chosen ?? byId("details").querySelector("button") ?? byId("tree")).focus();
}

function arrive(node: number, step: number | undefined): void {
  byId<HTMLButtonElement>("back").disabled = visited.length === 0;
  choose(node, step);
  focusDetails();
}

/** Goes somewhere that the reader may want to come back from. */
export function jump(node: number, step?: number): void {
  visited.push([state.node, state.step]);
  arrive(node, step);
}

export function goBack(): void {
  const last = visited.pop();
  if (last) arrive(...last);
}
