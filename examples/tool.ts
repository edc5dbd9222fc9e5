/** A checker, a formatter and a language server for Tiger, Oberon-0 and GraphQL: `tsx examples/tool.ts --help`. */
import { main } from "attrigram/node";
import { graphql, oberon0, tiger } from "./server-languages.js";

await main([tiger, oberon0, graphql]);
