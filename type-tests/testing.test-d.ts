import { input, type NodeOf, syn } from "attrigram";
import { Let, letLanguage, letSemantics, type Program } from "attrigram/grammars/let";
import { Tree } from "attrigram/grammars/repmin";
import { whileLanguage } from "attrigram/grammars/while";
import { audit, type Finding, samples } from "attrigram/testing";
import { expectError, expectType } from "tsd";

expectType<string[]>(samples(letLanguage, { count: 5, seed: 1 }));
expectType<NodeOf<typeof Tree>[]>(samples(Tree, { terminals: { value: [1, 2] } }));

const trees = samples(letLanguage).map(letLanguage.parse);
expectType<Finding<Program>[]>(audit(letSemantics, trees, { language: letLanguage, unused: true }));
expectType<Finding<Program>[]>(audit(letSemantics, samples(Let)));
expectError(audit(letSemantics, samples(letLanguage)));
expectError(audit(letSemantics, samples(Tree)));
expectError(audit(letSemantics, trees, { language: whileLanguage }));

// A weave's inputs are required, and have their types.
const limits = Let.attributes({ limit: input<number>(), most: syn<number>().on("Program") });
const limited = Let.weave("limited", [limits.define("most", { Root: (n) => n.limit })]);
audit(limited, trees, { inputs: { limit: 1 } });
expectError(audit(limited, trees));
expectError(audit(limited, trees, { inputs: { limit: "1" } }));
