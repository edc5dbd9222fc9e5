/** What is wrong with adopting a component. The compiler and the run time say the same sentence from one source. */

export const unknownRole = <R extends string>(role: R) => `the component has no role '${role}'` as const;

export const wantsList = <R extends string>(role: R) => `the role '${role}' takes a list of names` as const;

export const wantsRecord = <R extends string>(role: R) =>
  `the role '${role}' takes an object with a field or a function for each production` as const;

export const unknownPlayer = <R extends string, N extends string>(role: R, name: N) =>
  `the role '${role}' is given to '${name}', which is no sort or production` as const;

export const sortHandsDown = <R extends string, N extends string>(role: R, name: N) =>
  `the role '${role}' hands values to children, so it takes productions, and '${name}' is a sort` as const;

export const unknownSite = <R extends string, K extends string>(role: R, key: K) =>
  `the role '${role}' is given to '${key}', which is not 'Production.field' or 'Production.*' for a child` as const;

export const wrongField = <R extends string, N extends string, F extends string>(role: R, name: N, field: F) =>
  `'${name}' has no field '${field}' of the type that the role '${role}' needs` as const;

export const wrongResult = <R extends string, N extends string>(role: R, name: N) =>
  `the function for '${name}' does not give the type that the role '${role}' needs` as const;
