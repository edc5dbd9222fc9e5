/** Chooses the one equation for each site of an attribute, and finds the sites with none or two. */
import { type Model, OTHER_PRODUCTION } from "../grammar/model.js";
import { type AspectValue, COPY, covered, type Equation, type Keyed, type Sites } from "./aspect.js";
import { FORWARD } from "./declaration-problems.js";
import { canForward, type Forwarding, forwarded } from "./forwarding.js";
import * as say from "./messages.js";

/** The attribute under work, and the list that its problems go to. */
export interface Subject {
  readonly model: Model;
  readonly sites: Sites;
  readonly forwarding: Forwarding;
  readonly name: string;
  readonly kind: string;
  readonly occurrences: ReadonlySet<string>;
  readonly problems: string[];
}

function byKey({ name, problems }: Subject, aspects: readonly AspectValue[]): Keyed {
  const keyed = new Map<string, Equation>();
  for (const equation of aspects.flatMap((aspect) => aspect.equations)) {
    if (keyed.has(equation.key)) problems.push(say.twoEquations(name, equation.key));
    keyed.set(equation.key, equation);
  }
  return keyed;
}

/** Whether an overriding key equals one of the plain keys, or lies under wider ones. */
function replacesSomething(model: Model, key: string, plain: Keyed): boolean {
  if (plain.has(key) || key.startsWith("$")) return plain.has(key);
  if (plain.has("$default")) return true;
  if (key.includes(".")) return plain.has(`${key.split(".")[0]}.*`);
  const sorts = [...plain.keys()].filter((other) => !model.productions.has(other));
  return [...covered(model, key)].every((name) => sorts.some((sort) => model.sets.get(sort)?.has(name)));
}

/** The equations of some aspects by key, with overrides applied. */
function keyedEquations(subject: Subject, aspects: readonly AspectValue[]): Keyed {
  const plain = byKey(
    subject,
    aspects.filter((aspect) => aspect.role === "define"),
  );
  const overrides = byKey(
    subject,
    aspects.filter((aspect) => aspect.role === "override"),
  );
  for (const key of overrides.keys()) {
    if (replacesSomething(subject.model, key, plain) || canForward(subject.sites, key, subject.occurrences)) continue;
    subject.problems.push(say.overridesNothing(subject.name, key));
  }
  return new Map([...plain, ...overrides]);
}

const isNarrower = (a: ReadonlySet<string>, b: ReadonlySet<string>): boolean =>
  a.size < b.size && [...a].every((name) => b.has(name));

/** Production to equation. Its own wins, then its expansion's, then that of its narrowest sort, then `$default`. */
export function synthesizedEquations({ model, sites, name, occurrences, problems }: Subject, keyed: Keyed): Keyed {
  const sorts = [...keyed.values()]
    .filter(({ key }) => key !== "$default" && !model.productions.has(key))
    .map((equation) => ({ equation, members: covered(model, equation.key) }))
    .sort((a, b) => a.members.size - b.members.size);
  const chosen = new Map<string, Equation>();
  // A bound attribute is another name for one that may have its own equation at a production that forwards.
  const isBound = keyed.get("$default")?.body.form === "bind";
  for (const production of occurrences) {
    const forwards = !isBound && canForward(sites, production, occurrences);
    const own = keyed.get(production) ?? (forwards ? forwarded : undefined);
    const [first, ...others] = own ? [] : sorts.filter(({ members }) => members.has(production));
    if (first && others.some(({ members }) => !isNarrower(first.members, members))) {
      problems.push(say.twoEquations(name, production));
    }
    const isUnknown = production === OTHER_PRODUCTION && model.open?.isComplete && keyed.has("$default");
    const equation = own ?? (isUnknown ? undefined : first?.equation) ?? keyed.get("$default");
    if (equation) chosen.set(production, equation);
  }
  return chosen;
}

/** The equation for a gap that only the types of another parser's trees can rule out. It fails when it is needed. */
const lacking = (key: string): Equation => ({
  key,
  body: {
    form: "function",
    run(): never {
      throw new TypeError("there is no such equation, and this tree needs one");
    },
  },
});

function synthesized(subject: Subject, keyed: Keyed): Keyed {
  const { name, kind, occurrences, problems } = subject;
  const chosen = new Map(synthesizedEquations(subject, keyed));
  for (const production of [...occurrences].filter((one) => !chosen.has(one))) {
    if (occurrences.has(OTHER_PRODUCTION)) chosen.set(production, lacking("$default"));
    else problems.push(say.noEquation(kind, name, production));
  }
  return chosen;
}

/** A field's own equation wins, then that of `Production.*`, then `$default`. An expansion has its owner's values. */
export const equationAt = (keyed: Keyed, owner: string, field: string): Equation | undefined =>
  field === FORWARD ? undefined : (keyed.get(`${owner}.${field}`) ?? keyed.get(`${owner}.*`) ?? keyed.get("$default"));

function inherited({ model, sites, forwarding, name, occurrences, problems }: Subject, keyed: Keyed): Keyed {
  const chosen = new Map([...keyed].filter(([key]) => key === "$root"));
  for (const [owner, fields] of sites) {
    for (const field of fields) {
      const equation = equationAt(keyed, owner, field.name);
      if (equation) chosen.set(`${owner}.${field.name}`, equation);
    }
  }
  // The productions that some path from the root reaches without crossing an equation.
  const uncovered = new Set(chosen.has("$root") ? [] : model.start.productions);
  for (const owner of uncovered) {
    if (occurrences.has(owner) && owner !== OTHER_PRODUCTION) problems.push(say.notReached(name, owner));
    // Which nodes a field of another parser's trees takes, only the types know.
    if (model.open) continue;
    const open = sites.get(owner)?.filter((field) => !chosen.has(`${owner}.${field.name}`)) ?? [];
    for (const field of open) for (const production of field.productions) uncovered.add(production);
  }
  if (model.open && !chosen.has("$root")) chosen.set("$root", lacking("$root"));
  for (const site of forwarding.sharing) {
    const otherwise = chosen.get(site) ?? COPY;
    if (otherwise.key === "$default") chosen.set(site, { key: FORWARD, body: { form: "shared", otherwise } });
  }
  return chosen;
}

/** Site to equation. A site is a production, or for an inherited attribute `"Production.field"` or `"$root"`. */
export function resolveEquations(subject: Subject, aspects: readonly AspectValue[]): Keyed {
  const resolve = subject.kind === "inherited" ? inherited : synthesized;
  return resolve(subject, keyedEquations(subject, aspects));
}
