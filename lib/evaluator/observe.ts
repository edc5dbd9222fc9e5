/** Lets tools watch an evaluation. Generated getters have no hooks, so they are set aside while one does. */
import { defineAttributeGetters } from "./interpreted.js";
import type { Runtime } from "./layout.js";
import { type Observer, shared } from "./machine.js";

/** Runs `body`, and tells `observer` of every attribute that is read on the cursors of `runtime`. */
export function observe<T>(runtime: Runtime, observer: Observer, body: () => T): T {
  const shapes = [...runtime.shapes.values()];
  const getters = shapes.map(({ prototype }) => Object.getOwnPropertyDescriptors(prototype));
  const outer = shared.observer;
  for (const shape of shapes) defineAttributeGetters(shape);
  shared.observer = observer;
  try {
    return body();
  } finally {
    shared.observer = outer;
    for (const { id, prototype } of shapes) Object.defineProperties(prototype, getters[id] ?? {});
  }
}
