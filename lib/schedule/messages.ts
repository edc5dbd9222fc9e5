/** What is wrong with a statement of uses: one source for the compiler and the run time. */

export const unknownUse = <P extends string>(path: P) =>
  `uses names '${path}', which the cursor does not have` as const;
