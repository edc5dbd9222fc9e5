/** Declared names with their nesting levels, the latest first. Adding one shares all the earlier ones. */
export type Bindings = { readonly name: string; readonly level: number; readonly earlier: Bindings } | undefined;

/** The level of the latest declaration of a name, if there is one. */
export function levelOf(name: string, bindings: Bindings): number | undefined {
  let binding = bindings;
  while (binding && binding.name !== name) binding = binding.earlier;
  return binding?.level;
}
