/** Tiger programs of any size, with the comments, strings and nesting of ordinary code. */

const unit = (n: number): string => `
  /* Part ${n}: a list and a table. */
  type list${n} = {head: int, tail: list${n}}
  type table${n} = array of int
  var size${n} := ${n % 90} + 10
  var cells${n} := table${n} [size${n}] of -1

  function total${n}(items: list${n}, limit: int): int =
    let var sum := 0
        var rest := items
    in while rest <> nil & sum < limit do
         (sum := sum + rest.head * (2 + ${n % 7}); /* weighted */
          rest := rest.tail);
       sum
    end

  function fill${n}(seed: int) =
    for i := 0 to size${n} - 1 do
      if i / 2 * 2 = i | seed > ${n}
        then cells${n}[i] := total${n}(list${n} {head = i, tail = nil}, seed)
        else (print("odd cell\\n"); cells${n}[i] := -seed)
`;

/** A program of about `size` characters, and the number of its declarations. */
export function tigerProgram(size: number): { readonly text: string; readonly declarations: number } {
  const units: string[] = [];
  for (let length = 0; length < size; length += units.at(-1)?.length ?? 0) units.push(unit(units.length));
  return { text: ["let", ...units, "in\n  fill0(1)\nend\n"].join(""), declarations: units.length * 6 };
}
