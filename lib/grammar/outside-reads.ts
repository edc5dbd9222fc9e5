/**
 * How an equation's read of something outside the tree reaches whoever tracks dependencies. `locate` is such a read:
 * after an edit a node may be the same object at another place.
 */

/** One answer that was given, and may not hold for ever. */
export interface OutsideRead {
  /** What was read. The answer cannot change while its `version` stays. */
  readonly source: { readonly version: number };
  /** Asks again, and compares. */
  hasChanged(): boolean;
}

/** The listener is set while equations run whose dependencies are tracked. */
export const outsideReads: { listener: ((read: OutsideRead) => void) | undefined } = { listener: undefined };
