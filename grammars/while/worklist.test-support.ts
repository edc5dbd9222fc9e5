/** Live variables the way a textbook computes them, sharing no code with the grammar. */

const reads = (exp) =>
  exp.kind === "Binary" ? [...reads(exp.left), ...reads(exp.right)] : exp.kind === "Variable" ? [exp.name] : [];

/** Maps each statement to its vertex, which has `liveIn` and `liveOut`. */
export function solveByWorklist(program) {
  const vertices = new Map();
  function link(list, after) {
    return list.reduceRight((next, stmt) => {
      const vertex = { stmt, successors: [next], liveIn: new Set(), liveOut: new Set() };
      vertices.set(stmt, vertex);
      if (stmt.kind === "If") vertex.successors = [link(stmt.consequent, next), link(stmt.alternate, next)];
      if (stmt.kind === "Loop") vertex.successors = [link(stmt.body, vertex), next];
      return vertex;
    }, after);
  }
  link(program.body, { liveIn: new Set() });
  const work = [...vertices.values()];
  for (let vertex = work.pop(); vertex; vertex = work.pop()) {
    const { stmt, liveIn } = vertex;
    vertex.liveOut = new Set(vertex.successors.flatMap((next) => [...next.liveIn]));
    const passing = [...vertex.liveOut].filter((name) => name !== stmt.name);
    vertex.liveIn = new Set([...passing, ...reads(stmt.value ?? stmt.test)]);
    if (vertex.liveIn.size > liveIn.size) {
      work.push(...[...vertices.values()].filter((other) => other.successors.includes(vertex)));
    }
  }
  return vertices;
}
