/**
 * Checks a schema and its operations: `tsx examples/graphql.ts FOLDER_OR_FILE...`. The status is 0 if all is well,
 * 1 if there are errors, and 2 if the files could not be read.
 */
import { check } from "attrigram/grammars/graphql";
import { listFiles, readSource } from "attrigram/node";

const accepts = (name: string): boolean => /\.(graphqls?|gql)$/i.test(name);

try {
  const paths = process.argv.slice(2);
  if (paths.length === 0) throw new Error("usage: tsx examples/graphql.ts FOLDER_OR_FILE...");
  const empty = paths.find((path) => listFiles([path], { accepts }).length === 0);
  if (empty) throw new Error(`there is no .graphql, .graphqls or .gql file in ${empty}`);
  const files = listFiles(paths, { accepts });
  const errors = check(Object.fromEntries(files.map((file) => [file, readSource(file)])));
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
