/** Parsing straight into constructors, with no tree between the text and their results. */
import type { Constructor } from "../../grammar/constructors.js";
import { formatValue, refuse } from "../../grammar/errors.js";
import type { Form } from "../define/forms.js";
import type { Pattern } from "../define/pattern.js";
import type { Builder } from "./parser.js";

type Make = (holes: readonly unknown[]) => unknown;

function maker(pattern: Pattern, constructors: Readonly<Record<string, Constructor>>, problems: string[]): Make {
  switch (pattern.kind) {
    case "hole": {
      const { index } = pattern.hole;
      return (holes) => holes[index];
    }
    case "value":
      return () => pattern.value;
    case "list": {
      const items = pattern.items.map((item) => maker(item, constructors, problems));
      return (holes) => items.map((item) => item(holes));
    }
    case "node": {
      const construct = constructors?.[pattern.production] as Constructor;
      if (typeof construct !== "function") {
        problems.push(`the constructor of '${pattern.production}' is ${formatValue(construct)}, not a function`);
      }
      const fields = pattern.fields.map(([name, field]) => ({ name, make: maker(field, constructors, problems) }));
      return (holes) => {
        const values: Record<string, unknown> = {};
        for (const { name, make } of fields) values[name] = make(holes);
        return construct(values);
      };
    }
  }
}

/** A builder that calls a constructor for each node of each rule's pattern, children first. */
export function directBuilder(forms: readonly Form[], constructors: Readonly<Record<string, Constructor>>): Builder {
  const problems: string[] = [];
  const makers = forms.map((form) => maker(form.pattern, constructors, problems));
  refuse("parseWith", problems);
  return { shift() {}, reduce: ({ form }, holes) => (makers[form.index] as Make)(holes) };
}
