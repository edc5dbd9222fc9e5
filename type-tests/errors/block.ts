// Saraiva and Swierstra's Fig. 1 has two slips, and each is a compile error here.
import { Block, checks, errors, scopeAspects, scopes } from "attrigram/grammars/block";

const [lev, dcli, , env] = scopeAspects;
const dclo = scopes.define("dclo", { NilIts: (n) => n.dcli, It: (n) => n.dcli });

// error, also thrown: synthesized 'dclo' has no equation for 'ConsIts'.
Block.weave("block", [lev, dcli, dclo, env, errors]);
// error, also thrown: 'error' is not a synthesized, inherited or higher-order attribute of this signature
checks.define("error", {});
// error, also thrown: synthesized 'errors' has no equation for 'Block'.
Block.weave("block", [scopeAspects, checks.each("errors", ["RootP", "Its", "Use", "Decl"], () => [])]);
