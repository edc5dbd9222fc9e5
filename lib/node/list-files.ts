/** Finds the files in some folders. */
import { readdirSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { failure } from "./sources.js";

/** What else to do in a search. */
interface Search {
  /** Whether a file in a folder counts. By default all do. */
  readonly accepts?: (name: string) => boolean;
  /** Is told of each folder that cannot be read. By default that is thrown. */
  readonly onUnreadable?: (folder: string, error: Error) => void;
}

/** What is at a path behind all links, unless those are broken or lead in a circle. */
function resolve(path: string): { real: string; isFolder: boolean; isFile: boolean } | undefined {
  try {
    const stats = statSync(path);
    return { real: realpathSync.native(path), isFolder: stats.isDirectory(), isFile: stats.isFile() };
  } catch {
    return undefined;
  }
}

/**
 * Some files, and those in some folders and below them, but for hidden names and `node_modules`. A file that links give
 * several names is listed once, by a name with no link if it has one. Throws if one of `paths` is not there.
 *
 * @example
 * listFiles(["src", "schema.graphql"], { accepts: (name) => name.endsWith(".graphql") });
 */
export function listFiles(paths: readonly string[], { accepts = () => true, onUnreadable }: Search = {}): string[] {
  const [found, seen] = [[] as string[], new Set<string>()];
  const links: { path: string; name: string; folder: string }[] = [];
  function entriesOf(folder: string) {
    try {
      return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      if (!onUnreadable) throw failure(`read ${folder}`, error);
      onUnreadable(folder, failure(`read ${folder}`, error));
      return [];
    }
  }

  function visit(path: string, real: string, isFolder: boolean): void {
    if (seen.has(real)) return;
    seen.add(real);
    if (!isFolder) found.push(path);
    for (const entry of isFolder ? entriesOf(path) : []) {
      const { name } = entry;
      if (name.startsWith(".") || name === "node_modules") continue;
      if (entry.isSymbolicLink()) links.push({ path: join(path, name), name, folder: real });
      else if (entry.isDirectory() || (entry.isFile() && accepts(name)))
        visit(join(path, name), join(real, name), entry.isDirectory());
    }
  }

  for (const path of paths) {
    const target = resolve(path);
    if (!target) throw new Error(`cannot read ${path}: there is no such file or folder`);
    visit(path, target.real, target.isFolder);
  }
  for (const { path, name, folder } of links) {
    const target = resolve(path);
    // A link to a folder above its own would bring in all that lies beside the search.
    const isLoop = target && join(folder, sep).startsWith(join(target.real, sep));
    if (target && !isLoop && (target.isFolder || (target.isFile && accepts(name))))
      visit(path, target.real, target.isFolder);
  }
  return found;
}
