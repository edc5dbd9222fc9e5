/** Finds files, for the examples that take a folder. */
import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";

/**
 * The files in a folder and below it, but for those in `node_modules` and in hidden folders. A file that links give
 * several names is listed once, and a broken link not at all.
 */
export function listFiles(folder: string, seen = new Set<string>()): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  const order = (entry: (typeof entries)[number]): string => `${Number(entry.isSymbolicLink())}${entry.name}`;
  seen.add(realpathSync(folder));
  return entries
    .sort((a, b) => (order(a) < order(b) ? -1 : 1))
    .flatMap(({ name }) => {
      const path = join(folder, name);
      const stats =
        name.startsWith(".") || name === "node_modules" ? undefined : statSync(path, { throwIfNoEntry: false });
      if (!stats || seen.has(realpathSync(path))) return [];
      seen.add(realpathSync(path));
      return stats.isDirectory() ? listFiles(path, seen) : [path];
    });
}
