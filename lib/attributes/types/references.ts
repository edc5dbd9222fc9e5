/** References: attribute values that are positions in the tree. */

export declare const sorts: unique symbol;

/** A reference to a node of the sort or production `N`, as it shows in inferred types. Write {@link Ref}. */
export interface Reference<N extends string> {
  readonly [sorts]: { readonly [Name in N]: true };
}

/**
 * A reference to a node. In an attribute's value type it is written and read as a cursor, also inside unions,
 * arrays, tuples, sets, maps and records. Inside a type of your own, `n.$deref(ref)` gives the cursor back.
 *
 * @example
 * G.attributes({ decl: syn<Ref<"Decl"> | undefined>().on("Variable") });
 */
export type Ref<N extends string> = N extends unknown ? Reference<N> : never;

/** What a built-in container holds. A class that extends a map or a set is the user's own, and holds nothing here. */
type Contents<V> = V extends readonly (infer Item)[]
  ? Item
  : V extends ReadonlyMap<infer Key, infer Item>
    ? Map<Key, Item> extends V
      ? Key | Item
      : never
    : V extends ReadonlySet<infer Item>
      ? Set<Item> extends V
        ? Item
        : never
      : string extends keyof V
        ? V[keyof V]
        : never;

/** The names that a union's own references point at. A cursor, which is a reference to many names, has none. */
type Referred<V> = V extends Reference<infer N> ? (string extends N ? never : N) : never;

/** The names that a value's references point at, down to four containers deep, so that recursive types end. */
export type RefsIn<V, Depth extends unknown[] = []> = Depth["length"] extends 5
  ? never
  : V extends object
    ? Referred<V> | RefsIn<Contents<V>, [...Depth, 0]>
    : never;
