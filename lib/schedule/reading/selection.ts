/** What an equation reads from a cursor: members, and for those that are cursors themselves, what it reads there. */
export type Selection = Map<string, Selection>;

/** The selection under a member, which is added if it is new. */
export function under(selection: Selection, member: string): Selection {
  const inner = selection.get(member) ?? new Map();
  selection.set(member, inner);
  return inner;
}

/** The selection that holds some paths of members. */
export function select(...paths: readonly (readonly string[])[]): Selection {
  const selection: Selection = new Map();
  for (const path of paths) path.reduce(under, selection);
  return selection;
}

export function merged(...selections: readonly (Selection | undefined)[]): Selection {
  const all: Selection = new Map();
  for (const selection of selections) {
    for (const [member, inner] of selection ?? []) all.set(member, merged(all.get(member), inner));
  }
  return all;
}

/** A name for a member with what is read under it, such as `left.(size|sum)`. No attribute has a dot in its name. */
export function nameOf(member: string, selection: Selection): string {
  const parts = [...selection].map(([name, inner]) => (inner.size > 0 ? nameOf(name, inner) : name)).sort();
  return `${member}.${parts.length === 1 ? parts[0] : `(${parts.join("|")})`}`;
}
