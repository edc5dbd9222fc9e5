/** Runs a weave on examples, and gives their symptoms. Whatever an equation writes to is put back. */
import type { Position } from "../../evaluator/cursors/position.js";
import { Failure } from "../../evaluator/machine/instance.js";
import type { Observer } from "../../evaluator/machine/machine.js";
import { observe } from "../../evaluator/observe.js";
import { type Options, runtimeOf } from "../../evaluator/woven.js";
import { isObject, type RawNode } from "../../grammar/model.js";
import { live } from "../../live/live.js";
import { Random } from "../random.js";
import { Comparison, type Difference } from "./differences.js";
import { type Entry, type Owner, type Reading, Run } from "./run.js";
import type { Example } from "./shrink.js";
import type { Snapshot } from "./snapshots.js";
import { empty, failed, type Kind, ordered, type Symptom, stale, stateful, written } from "./symptoms.js";

/** A woven grammar as the run time sees it. */
export interface RawWoven {
  decorate(tree: unknown, inputs: unknown): Position;
  configure(options: Options): RawWoven;
}

interface RawModel {
  readonly root: Position;
  update(tree: unknown): void;
}

/** Is given each symptom at once, while its values are as they were seen. */
export type Report = (symptom: Symptom, example: Example) => void;

/** A value that differs in another order is computed this often in the first, since chance could make it agree there. */
const REPEATS = 8;

/** Of the objects that a run writes to, this many are traced to their writers. */
const SUSPECTS = 20;

/** So that an equation which asks the time gets another answer. A clock that a test has stopped is not waited for. */
function letTimePass(since: number): void {
  for (let looks = 0; looks < 50_000 && Date.now() === since; looks++);
}

export class Examiner {
  /** Two copies of the weave: the evaluator's events are heard for one, and the other runs as a user's does. */
  readonly #watched: RawWoven;
  readonly #plain: RawWoven;
  /** The attributes that have been seen to depend on state or order. */
  readonly #impure = new Set<string>();
  #run: Run | undefined;

  constructor(
    woven: RawWoven,
    options: Options,
    private readonly inputs: unknown,
  ) {
    [this.#watched, this.#plain] = [woven.configure(options), woven.configure(options)];
  }

  /** The other methods are to be called within this. */
  watching<T>(body: () => T): T {
    const observer: Observer = {
      read: (cursor, attribute, args) => this.#run?.read(cursor, attribute, args),
      start: (instance) => this.#run?.start(instance),
      end: (instance, interrupted) => this.#run?.end(instance, interrupted),
    };
    return observe(runtimeOf(this.#watched), observer, body);
  }

  /** Reads everything, and gives the run to `body` before what was written to is put back. */
  #reading<T>(tree: RawNode, body: (run: Run) => T, suspects?: readonly number[]): T {
    const run = new Run(this.#watched.decorate(tree, this.inputs), suspects);
    try {
      this.#run = run;
      run.readAll(this.inputs);
      this.#run = undefined;
      return body(run);
    } finally {
      this.#run = undefined;
      run.snapshots.restore();
    }
  }

  /** Reports what a run has written to. A second run catches the writers in the act. */
  #reportWrites(run: Run, writes: readonly Snapshot<Owner>[], tree: RawNode, report: Report): void {
    if (writes.length === 0) return;
    run.snapshots.restore();
    const suspects = new Random(0).shuffled(writes).slice(0, SUSPECTS);
    const caught = ({ writers }: Run): void => {
      for (const [snapshot, writer] of writers) report(written(snapshot, writer), [tree]);
    };
    this.#reading(
      tree,
      caught,
      suspects.map(({ number }) => number),
    );
  }

  /** `body` is told the attributes whose values were written to. A write to the tree spoils them all. */
  #checking<T>(tree: RawNode, report: Report, body: (run: Run, spoilt: readonly string[]) => T): T {
    return this.#reading(tree, (run) => {
      const writes = run.snapshots.all.filter((snapshot) => snapshot.isWritten);
      const names = writes.flatMap(({ owner }) => owner.attribute?.name ?? []);
      const result = body(run, names.length < writes.length ? [...run.root.$shape.runtime.attributes.keys()] : names);
      this.#reportWrites(run, writes, tree, report);
      return result;
    });
  }

  /** Looks at one tree; given a kind, only as far as that needs. */
  examine(tree: RawNode, report: Report, only?: Kind): void {
    this.#checking(tree, report, (run, spoilt) => {
      const ended = Date.now();
      for (const reading of run.readings) if (reading.outcome instanceof Failure) report(failed(reading), [tree]);
      for (const [collection, reader] of run.emptyCollections) report(empty(collection, reader), [tree]);
      if (only && only !== "order" && only !== "state") return;
      letTimePass(ended);
      this.#reportImpure(run, run.apartFrom(spoilt), tree, report);
    });
  }

  /** Just reads everything, and tells whether that met a limit. */
  meetsLimit(tree: RawNode): boolean {
    return this.#reading(tree, (run) => run.endless.size > 0);
  }

  /** Makes the reads again in new decorations: in the same order, backwards, and shuffled. */
  #reportImpure(run: Run, readings: readonly Reading[], tree: RawNode, report: Report): void {
    const values = readings.filter(({ outcome }) => !(outcome instanceof Failure));
    const differences = (order: readonly Reading[]): Difference[] =>
      new Comparison(run, this.#plain.decorate(tree, this.inputs)).differences(order, false);
    const again = differences(values);
    const reordered = [values.toReversed(), new Random(values.length).shuffled(values)].flatMap(differences);
    const isNew = ({ entry }: Difference): boolean => !again.some((one) => one.entry.attribute === entry.attribute);
    for (let repeats = 0; repeats < REPEATS && reordered.some(isNew); repeats++) {
      for (const difference of differences(values)) again.push(difference);
    }
    for (const symptom of [...again.map(stateful), ...reordered.filter(isNew).map(ordered)]) {
      this.#impure.add(symptom.attribute);
      report(symptom, [tree]);
    }
  }

  /** Takes a live model through some trees, and holds it to a fresh decoration of each until it differs. */
  follow(trees: Example, report: Report): void {
    const model = (live as (...given: unknown[]) => unknown)(this.#plain, trees[0], this.inputs) as RawModel;
    for (const [step, tree] of trees.entries()) {
      const agrees = this.#checking(tree, report, (run, spoilt) => {
        const readings = run.apartFrom([...spoilt, ...this.#impure]);
        if (step > 0) model.update(tree);
        const comparison = new Comparison(run, model.root);
        const differences = comparison.differences(step % 2 === 0 ? readings : readings.toReversed(), true);
        if (differences.length === 0) return true;
        // An edit may have brought out an impure equation, which is not the model's fault.
        this.#reportImpure(run, readings, tree, report);
        for (const difference of differences.filter(({ entry }) => !this.#impure.has(entry.attribute.name))) {
          const constant = (): Entry | undefined => this.#lookalike(difference.entry, comparison, run, tree);
          report(stale(difference, constant), trees.slice(0, step + 1));
        }
        return false;
      });
      if (!agrees) return;
    }
  }

  /** An instance that an equation read, whose value is one object in every decoration, and another in the model. */
  #lookalike(entry: Entry, inModel: Comparison, run: Run, tree: RawNode): Entry | undefined {
    const fresh = [...new Comparison(run, this.#plain.decorate(tree, this.inputs)).sourcesOf(entry)];
    const constants = new Set(
      fresh.flatMap((one) => (isObject(one.first) && one.first === one.second ? [one.entry] : [])),
    );
    return [...inModel.sourcesOf(entry)].find((one) => constants.has(one.entry) && one.first !== one.second)?.entry;
  }
}
