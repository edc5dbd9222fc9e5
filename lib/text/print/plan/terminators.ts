/** An item that may end in a mark, as with `[[;]]`, gets one if its list had one after every item. */

import type { Compiled } from "../../parse/compiled.js";
import { type Concrete, fieldOf, innerOf, isUnit } from "../original/concrete.js";
import { formOf, isLoneOption } from "../original/entries.js";

/** Whether an item was parsed with its mark; `undefined` if its rule has none. */
function hasTerminator(language: Compiled, item: Concrete): boolean | undefined {
  const form = formOf(language, item);
  if (isUnit(form)) return hasTerminator(language, innerOf(item));
  const last = form.parts.at(-1);
  return isLoneOption(form, last) ? (item.span?.production.parts.includes(last) ?? false) : undefined;
}

function terminate(language: Compiled, item: Concrete): Concrete {
  const form = formOf(language, item);
  if (isUnit(form)) return { ...item, [fieldOf({ index: 0 })]: terminate(language, innerOf(item)) };
  return { ...item, terminated: form.parts.at(-1)?.group as number };
}

/** An edited node, with the marks that the style of its lists asks for. A last item may have been without. */
export function withTerminators(language: Compiled, node: Concrete): Concrete {
  const old = node.span?.node;
  let result = node;
  for (const hole of formOf(language, node).holes) {
    const field = fieldOf(hole);
    if (!old || !hole.list || old[field] === node[field] || language.lexicon.kinds.has(hole.symbol)) continue;
    const marks = (old[field] as Concrete[]).map((item) => hasTerminator(language, item));
    if (!marks.includes(true) || marks.slice(0, -1).includes(false)) continue;
    const items = node[field] as Concrete[];
    const count = marks.at(-1) === false ? items.length - 1 : items.length;
    const lacks = (item: Concrete, index: number): boolean => index < count && hasTerminator(language, item) === false;
    result = {
      ...result,
      [field]: items.map((item, index) => (lacks(item, index) ? terminate(language, item) : item)),
    };
  }
  return result;
}
