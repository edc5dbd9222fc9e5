import { formatPath, type Path } from "../../grammar/errors.js";

/**
 * No source has the view that was given to `put`.
 *
 * @example
 * try {
 *   letLens.put(view, source);
 * } catch (error) {
 *   if (error instanceof PutError) console.log(error.path, error.tried);
 * }
 */
export class PutError extends Error {
  override readonly name = "PutError";
  /** Where in the view the node is that cannot be put back. */
  readonly path: Path;
  /** The names of the rules that were tried on it, in order. */
  readonly tried: readonly string[];

  constructor(path: Path, reason: string, tried: readonly string[] = []) {
    super(`at ${formatPath(path)}: ${reason}`);
    this.path = path;
    this.tried = tried;
  }
}
