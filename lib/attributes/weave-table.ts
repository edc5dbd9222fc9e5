/** What `weave` makes. */
import type { Model } from "../grammar/model.js";
import type { AspectValue, Basis, Equation, Sites } from "./aspect.js";
import type { Spec } from "./declarations.js";
import type { Forwarding } from "./forwarding.js";

export interface WovenAttribute extends Spec {
  readonly name: string;
  readonly occurrences: ReadonlySet<string>;
  /** Those that were woven for it. A component's has no equations if nobody plays its role. */
  readonly aspects: readonly AspectValue[];
  /** Whether it is read by a call. */
  readonly parameterised: boolean;
  /** Whether it is read by a call although its equations take no arguments. */
  readonly ignoresArguments: boolean;
  /** Site to equation. A site is a production, or for an inherited attribute `"Production.field"` or `"$root"`. */
  readonly equations: ReadonlyMap<string, Equation>;
  /** For a collection: production to what it contributes, in the order of the aspects. */
  readonly contributions: ReadonlyMap<string, readonly Equation[]>;
}

/** A complete attribute grammar as data, which evaluators and analyses read. */
export interface Weave {
  readonly name: string;
  readonly model: Model;
  readonly sites: Sites;
  readonly forwarding: Forwarding;
  readonly attributes: ReadonlyMap<string, WovenAttribute>;
  /** What its aspects were checked against. */
  readonly bases: ReadonlySet<Basis>;
}
