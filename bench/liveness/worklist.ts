import type { NodeOf } from "attrigram";
import { type Program, type Variables, variables, type While } from "attrigram/grammars/while";

const { none, only, union, without } = variables;
type Stmt = NodeOf<typeof While, "Stmt">;

interface Vertex {
  readonly reads: Variables;
  readonly writes: string | undefined;
  readonly successors: Vertex[];
  readonly predecessors: Vertex[];
  liveIn: Variables;
  liveOut: Variables;
  queued: boolean;
}

function reads(exp: NodeOf<typeof While, "Exp">): Variables {
  if (exp.kind === "Binary") return union(reads(exp.left), reads(exp.right));
  return exp.kind === "Variable" ? only(exp.name) : none;
}

function addEdge(from: Vertex, to: Vertex | undefined): void {
  if (!to) return;
  from.successors.push(to);
  to.predecessors.push(from);
}

/** Adds a list's statements to `graph`, the last first, and returns the vertex at which the list is entered. */
function build(list: readonly Stmt[], exit: Vertex | undefined, graph: Vertex[]): Vertex | undefined {
  let next = exit;
  for (let at = list.length - 1; at >= 0; at--) {
    const stmt = list[at] as Stmt;
    const vertex: Vertex = {
      reads: reads(stmt.kind === "If" || stmt.kind === "Loop" ? stmt.test : stmt.value),
      writes: stmt.kind === "Assign" ? stmt.name : undefined,
      successors: [],
      predecessors: [],
      liveIn: none,
      liveOut: none,
      queued: true,
    };
    addEdge(vertex, stmt.kind === "If" ? build(stmt.alternate, next, graph) : next);
    if (stmt.kind === "If") addEdge(vertex, build(stmt.consequent, next, graph));
    if (stmt.kind === "Loop") addEdge(vertex, build(stmt.body, vertex, graph));
    graph.push(vertex);
    next = vertex;
  }
  return next;
}

/** `liveIn` and `liveOut` of every statement, in source order. The queue starts from the end of the program. */
export function byWorklist(program: Program): Variables[] {
  const graph: Vertex[] = [];
  build(program.body, undefined, graph);
  const queue = graph.slice();
  for (const vertex of queue) {
    vertex.queued = false;
    let out = none;
    for (const next of vertex.successors) out = union(out, next.liveIn);
    vertex.liveOut = out;
    const liveIn = union(vertex.writes === undefined ? out : without(out, vertex.writes), vertex.reads);
    if (liveIn.size === vertex.liveIn.size) continue;
    vertex.liveIn = liveIn;
    for (const previous of vertex.predecessors) {
      if (!previous.queued) queue.push(previous);
      previous.queued = true;
    }
  }
  const sets: Variables[] = [];
  for (const vertex of graph.reverse()) sets.push(vertex.liveIn, vertex.liveOut);
  return sets;
}
