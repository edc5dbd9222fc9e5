/** A language server for Tiger, Oberon-0 and GraphQL: `tsx examples/server.ts --stdio`. */
import { existsSync, statSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Files, serve } from "attrigram/server";
import { createConnection } from "vscode-languageserver/node.js";
import { listFiles } from "./list-files.js";
import { readSource } from "./read-source.js";
import { graphql, oberon0, tiger } from "./server-languages.js";

const isFolder = (uri: string): boolean =>
  uri.startsWith("file:") && statSync(fileURLToPath(uri), { throwIfNoEntry: false })?.isDirectory() === true;

const files: Files = {
  list: (folder) => (isFolder(folder) ? listFiles(fileURLToPath(folder)).map((path) => pathToFileURL(path).href) : []),
  read: (uri) =>
    uri.startsWith("file:") && existsSync(fileURLToPath(uri)) ? readSource(fileURLToPath(uri)) : undefined,
};

if (process.argv.length > 2) serve(createConnection(), [tiger, oberon0, graphql], { files });
else {
  console.error("usage: tsx examples/server.ts --stdio");
  process.exitCode = 2;
}
