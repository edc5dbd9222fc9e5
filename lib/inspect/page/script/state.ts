/** The page's data, and what the reader has chosen in it. */
import type { NodeData, PageData, StepData, ValueData } from "../format.js";
import { byId } from "./dom.js";

export const data: PageData = JSON.parse(byId("data").textContent ?? "");

/** The item at an index that the data itself gave. */
export const itemAt = <Item>(items: readonly Item[], id: number): Item => items[id] as Item;

export const nodeAt = (id: number): NodeData => itemAt(data.nodes, id);
export const stepAt = (id: number): StepData => itemAt(data.steps, id);
export const resultOf = ({ value }: StepData): ValueData | undefined => data.values[value ?? -1];
export const readsOf = ({ reads }: StepData): readonly number[] => data.readLists[reads ?? -1] ?? [];
export const targetsOf = (step: StepData): readonly number[] => resultOf(step)?.refers ?? [];

interface State {
  node: number;
  step: number | undefined;
  /** The nodes that the chosen step read. */
  read: ReadonlySet<number>;
  /** The nodes that its value refers to. */
  referred: ReadonlySet<number>;
}

export const state: State = { node: 0, step: undefined, read: new Set(), referred: new Set() };

/** Each is called after every choice. */
export const views: (() => void)[] = [];

export function choose(node: number, step?: number): void {
  const chosen = data.steps[step ?? -1];
  state.node = node;
  state.step = step;
  state.read = new Set(chosen && readsOf(chosen).map((read) => stepAt(read).node));
  state.referred = new Set(chosen && targetsOf(chosen));
  for (const show of views) show();
}
