/**
 * Checks a schema and its operations: `tsx examples/graphql.ts FOLDER_OR_FILE...`. The status is 0 if all is well,
 * 1 if there are errors, and 2 if the files could not be read.
 */
import { realpathSync, statSync } from "node:fs";
import { check } from "attrigram/grammars/graphql";
import { listFiles } from "./list-files.js";
import { readSource } from "./read-source.js";

/** The GraphQL files in a folder. A file that is named is taken whatever its name. */
function filesAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`cannot read ${path}: there is no such file or folder`);
  const files = stats.isDirectory() ? listFiles(path).filter((file) => /\.(graphqls?|gql)$/i.test(file)) : [path];
  if (files.length === 0) throw new Error(`there is no .graphql, .graphqls or .gql file in ${path}`);
  return files;
}

try {
  const paths = process.argv.slice(2);
  if (paths.length === 0) throw new Error("usage: tsx examples/graphql.ts FOLDER_OR_FILE...");
  const files = [...new Map(paths.flatMap(filesAt).map((file) => [realpathSync(file), file])).values()];
  const errors = check(Object.fromEntries(files.map((file) => [file, readSource(file).replace(/^\uFEFF/, "")])));
  const lines = errors.map(
    ({ file, line, column, message, rule }) => `${file}:${line}:${column}: ${message} (${rule})`,
  );
  if (lines.length > 0) console.error(lines.join("\n"));
  else console.log(`no errors in ${files.length} ${files.length === 1 ? "file" : "files"}`);
  process.exitCode = lines.length > 0 ? 1 : 0;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
