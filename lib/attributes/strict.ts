/** What only a strict weave refuses. `strict-checks.ts` is the compile-time twin. */
import { isObject, type Model, OTHER_PRODUCTION } from "../grammar/model.js";
import { type AspectValue, type Basis, covered, type Equation } from "./aspect.js";
import { type Gap, gapsOf, homesIn, placeOf, type View, viewOf } from "./closure.js";
import { occurrencesOf } from "./declaration-problems.js";
import * as say from "./messages.js";
import type { Weave } from "./weave-table.js";

/** A problem, and the productions that `trust` can name to waive it. */
type Doubt = readonly [problem: string, ...productions: string[]];

/** A const object as the compiler sees it, where neither the order of keys nor the functions of a terminal count. */
const shapeOf = (syntax: unknown): string =>
  JSON.stringify(syntax, (_, value: unknown) => {
    if (!isObject(value) || Array.isArray(value)) return typeof value === "bigint" ? `${value}n` : value;
    return typeof value.accepts === "function" ? 0 : Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  });

/** The const objects of a grammar. Of another parser's trees, the run time knows only the sorts beside `Node`. */
const layersOf = ({ open, syntaxes }: Model): readonly unknown[] =>
  open ? [{ ...syntaxes[0], Node: undefined }] : syntaxes;

/** The problem with an aspect of the grammar `other`, unless `model` is or extends that. */
function lineageProblem(model: Model, other: Model): ((attribute: string) => string) | undefined {
  if (model.tag !== other.tag || model.start.name !== other.start.name || !model.open !== !other.open)
    return say.unrelatedAspect;
  const [own, others] = [layersOf(model), layersOf(other)];
  const strange = others.filter((syntax) => !own.includes(syntax));
  const shapes = strange.length > 0 ? own.map(shapeOf) : [];
  const lacking = strange.filter((syntax) => !shapes.includes(shapeOf(syntax)));
  if (lacking.length === 0) return undefined;
  return lacking.length === others.length ? say.unrelatedAspect : say.extensionsAspect;
}

/** The problems with aspects of other grammars. They come first, since they cause others. */
export function lineageProblems(model: Model, aspects: readonly AspectValue[]): string[] {
  const others = new Set(aspects.map(({ basis }) => basis.model));
  const problems = new Map([...others].map((other) => [other, lineageProblem(model, other)]));
  return aspects.flatMap(({ attribute, basis }) => problems.get(basis.model)?.(attribute) ?? []);
}

/** One sentence for all that a production lacks at one place. A sort's relatives are left to the keys that name it. */
function gapDoubts(gaps: readonly Gap[], { model }: View): Doubt[] {
  const lacks = new Map<string, Gap[]>();
  const doubts: Doubt[] = [];
  const inSorts = new Set(
    gaps.flatMap(({ relation, production, member }) => (relation ? [] : `${production}.${member}`)),
  );
  const isOwn = ({ relation, name, production, member }: Gap): boolean =>
    !relation || (model.sets.get(name)?.has(name) === true && !inSorts.has(`${production}.${member}`));
  for (const gap of gaps.filter(isOwn)) {
    const key = `${gap.production} ${placeOf(gap)}`;
    if (gap.isMisfit) doubts.push([say.otherField(gap.production, gap.member, placeOf(gap)), ...partiesTo(gap)]);
    else lacks.set(key, [...(lacks.get(key) ?? []), gap]);
  }
  for (const all of lacks.values()) {
    const [gap, members] = [all[0] as Gap, all.map(({ member }) => `'${member}'`)];
    const listed = members.length > 6 ? [...members.slice(0, 6), "…"] : members;
    doubts.push([say.lacksMembers(gap.production, listed.join(", "), placeOf(gap)), ...partiesTo(gap)]);
  }
  return doubts;
}

const partiesTo = ({ production, relation, name }: Gap): string[] => (relation ? [production, name] : [production]);

/** The old productions that a weave puts where they have no `$index` or no `$parent`. */
function navigationDoubts({ model, sites }: View, weave: Weave): Doubt[] {
  const now = homesIn(weave.sites);
  return [...homesIn(sites)].flatMap(([name, homes]): Doubt[] => {
    if (homes.length === 0 || model.start.productions.has(name)) return [];
    if (weave.model.start.productions.has(name)) return [[say.losesParent(name), name]];
    const single = homes.every(({ field }) => field.list)
      ? (now.get(name) ?? []).filter(({ field }) => !field.list)
      : [];
    return single.map(({ owner, field }) => [say.losesIndex(name, `${owner}.${field.name}`, owner), owner, name]);
  });
}

/** Whether an equation that a weave chose is `own`, or has it inside. */
function holds({ key, body }: Equation, own: Equation): boolean {
  if (body.form === "shared") return holds(body.otherwise, own);
  if (body.form !== "refined") return body === own.body;
  return (key === own.key && own.body.form === "function" && body.wrap === own.body.wrap) || holds(body.previous, own);
}

/** The sites that an aspect's keys serve in a weave, and did not when they were checked. */
function keyDoubts({ attribute, role, equations, basis }: AspectValue, view: View, weave: Weave): Doubt[] {
  const [spec, woven] = [basis.specs.get(attribute), weave.attributes.get(attribute)];
  if (!spec || !woven) return [];
  const placed = occurrencesOf(view.model, spec);
  const sentence = role === "refine" || role === "contribute" ? say.uncheckedAddition : say.uncheckedFor;
  const wide = equations.filter(({ key }) => key === "$default" || key.endsWith(".*") || view.model.sorts.has(key));
  return wide.flatMap((own) => {
    const known = covered(view.model, own.key);
    const served =
      role === "contribute"
        ? [...woven.contributions].filter(([, all]) => all.includes(own))
        : [...woven.equations].filter(([, chosen]) => holds(chosen, own));
    return served.flatMap(([site]): Doubt[] => {
      const [owner = site, field] = site.split(".");
      const isChecked = field
        ? view.sites.get(owner)?.some(({ name }) => name === field)
        : known.has(site) && (role === "contribute" || placed.has(site));
      return isChecked || owner === OTHER_PRODUCTION ? [] : [[sentence(attribute, own.key, site, owner), owner]];
    });
  });
}

/** The problems of a weave that is sound but for what its older equations may assume. */
export function strictProblems(weave: Weave, aspects: readonly AspectValue[]): string[] {
  const known = new Map<Basis, { readonly view: View; readonly doubts: readonly Doubt[] }>();
  function doubtsOf(aspect: AspectValue): Doubt[] {
    const { basis } = aspect;
    const view = known.get(basis)?.view ?? viewOf(basis, weave);
    const doubts = known.get(basis)?.doubts ?? [
      ...gapDoubts(gapsOf(basis, weave), view),
      ...(weave.model.open ? [] : navigationDoubts(view, weave)),
    ];
    known.set(basis, { view, doubts });
    return [...doubts, ...keyDoubts(aspect, view, weave)];
  }

  const trusts = aspects.flatMap(({ extras }) => extras.trusted ?? []);
  const trustedFor = (attribute: string): string[] =>
    trusts.flatMap(({ productions, attributes }) => (attributes.includes(attribute) ? productions : []));
  const forwards = aspects.flatMap(({ basis }) => basis.forwards);
  return [
    ...forwards.filter((production) => !weave.forwarding.productions.has(production)).map(say.notWoven),
    ...aspects
      .filter(({ extras }) => !extras.isGeneric)
      .flatMap((aspect) => {
        const trusted = trustedFor(aspect.attribute);
        return doubtsOf(aspect).flatMap(([problem, ...parties]) =>
          parties.some((one) => trusted.includes(one)) ? [] : problem,
        );
      }),
  ];
}
