/** A language server for Tiger, Oberon-0 and GraphQL, over any transport: `tsx examples/server.ts --stdio`. */
import { files } from "attrigram/node";
import { serve } from "attrigram/server";
import { createConnection } from "vscode-languageserver/node.js";
import { graphql, oberon0, tiger } from "./server-languages.js";

if (process.argv.length > 2) serve(createConnection(), [tiger, oberon0, graphql], { files });
else {
  console.error("usage: tsx examples/server.ts --stdio");
  process.exitCode = 2;
}
