import type { NodeOf } from "attrigram";
import { type Program, While } from "attrigram/grammars/while";

const { Assign, Binary, If, Loop, Num, Print, Root, Variable } = While.nodes;
type Stmt = NodeOf<typeof While, "Stmt">;

const VARIABLES = 32;

/**
 * A program of `size` statements, a tenth of them conditionals, in loops nested three deep. Each outermost loop holds
 * `nest` statements, and so is one cycle of that many for the solver. The same arguments give the same program.
 */
export function loopNests(size: number, nest: number): Program {
  let seed = 1;
  function below(bound: number): number {
    seed = (seed * 48271) % 0x7fffffff;
    return seed % bound;
  }
  const name = (): string => `v${below(VARIABLES)}`;
  const operand = () => (below(4) === 0 ? Num({ value: 1 }) : Variable({ name: name() }));
  const exp = () => Binary({ left: operand(), operator: "+", right: operand() });
  const simple = (): Stmt => (below(10) === 0 ? Print({ value: exp() }) : Assign({ name: name(), value: exp() }));

  function straight(count: number): Stmt[] {
    const list: Stmt[] = [];
    for (let left = count; left > 0; ) {
      const branches = left >= 3 && below(8) === 0;
      list.push(branches ? If({ test: exp(), consequent: [simple()], alternate: [simple()] }) : simple());
      left -= branches ? 3 : 1;
    }
    return list;
  }

  /** A loop of `count` statements, itself included. Above the innermost level, two inner loops have a third each. */
  function loop(count: number, depth: number): Stmt {
    if (depth === 1) return Loop({ test: exp(), body: straight(count - 1) });
    const third = Math.floor(count / 3);
    const body = [loop(third, depth - 1), ...straight(count - 1 - 2 * third), loop(third, depth - 1)];
    return Loop({ test: exp(), body });
  }

  return Root({ body: Array.from({ length: size / nest }, () => loop(nest, 3)) });
}
