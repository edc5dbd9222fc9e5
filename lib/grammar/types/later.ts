/**
 * `Box["type"]`, but only once `Gate` is known. While it infers a call's type arguments, the compiler explores both
 * branches of every conditional type in the signature, with the whole grammar filled in, which is quadratic or worse.
 * It sees nothing of a type that waits in here.
 */
export type Later<Gate, Box, Bound = unknown> = [Gate, Box] extends [unknown, { type: infer Known extends Bound }]
  ? Known
  : never;
