/** What the page and its script agree on. Nodes, steps, values and the rest refer to each other by index. */

/** The height of a row of the tree, in pixels. */
export const ROW = 24;

/** An attribute with parameters. Its calls are steps of `owner`, the node that has its equation. */
export interface Calls {
  readonly attribute: number;
  readonly owner: number;
}

export interface NodeData {
  readonly kind: string;
  /** Its terminals, in short. */
  readonly text: string;
  readonly fields: readonly (readonly [name: string, text: string])[];
  readonly parent: number | undefined;
  /** The last step of its path; or with no parent, all of it. */
  readonly place: string;
  /** Whether it is the root of a higher-order tree. */
  readonly attached: true | undefined;
  readonly range: readonly [start: number, end: number] | undefined;
  /** Its attributes, each a step unless it has parameters. A node outside the page's tree has none. */
  readonly members: readonly (number | Calls)[] | undefined;
}

/** An attribute instance, or a contribution to a collection. */
export interface StepData {
  readonly node: number;
  readonly attribute: number;
  readonly args: string | undefined;
  readonly contribution: true | undefined;
  readonly error: number | undefined;
  readonly value: number | undefined;
  /** The equation: two of `texts`, and the node at which it applied. */
  readonly by: readonly [key: number, source: number, at: number] | undefined;
  /** Whether it read more than is listed. */
  readonly partial: true | undefined;
  /** One of `readLists`, unless the step lies too far outside the page's tree. */
  readonly reads: number | undefined;
}

export interface ValueData {
  readonly text: string;
  readonly refers: readonly number[] | undefined;
  /** Whether it may refer to more nodes than are listed. */
  readonly partial: true | undefined;
}

export interface PageData {
  readonly source: string | undefined;
  /** So many of `nodes` are the page's tree, each before its children. The rest are only read or referred to. */
  readonly count: number;
  readonly nodes: readonly NodeData[];
  readonly steps: readonly StepData[];
  readonly values: readonly ValueData[];
  readonly readLists: readonly (readonly number[])[];
  readonly errors: readonly { readonly text: string; readonly message: string }[];
  readonly attributes: readonly { readonly name: string; readonly kind: string }[];
  readonly texts: readonly string[];
}
