/** The disk, for the server. */
import { existsSync, realpathSync, statSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Files } from "../server/files.js";
import { listFiles } from "./list-files.js";
import { readSource } from "./sources.js";

const pathOf = (uri: string): string => (uri.startsWith("file:") ? fileURLToPath(uri) : "");

/**
 * The option `files` of `serve`, for `file:` URIs. It finds and reads files as the command line does.
 *
 * @example
 * serve(createConnection(), [tiger], { files });
 */
export const files: Files = {
  list(folder) {
    const path = pathOf(folder);
    if (!existsSync(path) || !statSync(path).isDirectory()) return [];
    const onUnreadable = (_folder: string, { message }: Error): void => console.warn(message);
    return listFiles([path], { onUnreadable }).map((each) => pathToFileURL(each).href);
  },
  read(uri) {
    const path = pathOf(uri);
    return path && statSync(path, { throwIfNoEntry: false })?.isFile() ? readSource(path) : undefined;
  },
  identify: (uri) => (existsSync(pathOf(uri)) ? realpathSync.native(pathOf(uri)) : undefined),
};
