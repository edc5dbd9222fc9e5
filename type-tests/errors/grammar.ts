import { grammar } from "attrigram";

const G = grammar({ S: { A: { next: "S?" } } }, { start: "S" });

// error, also thrown: field 'left' of 'Fork' names the unknown sort 'Tre'
grammar({ Tree: { Fork: { left: "Tre", right: "Tree" } } }, { start: "Tree" });
// error, also thrown: field 'items' of 'List' names the unknown sort 'Spread'
grammar({ Expr: { List: { items: "(Expr | Spread)?[]" } } }, { start: "Expr" });
// error, also thrown: field 'a' of 'A' mixes terminals and sorts
grammar({ S: { A: { a: "S | string" } } }, { start: "S" });
// error, also thrown: production 'Name' is declared twice
grammar({ Expr: { Name: {} }, Type: { Name: {} } }, { start: "Expr" });
// error, also thrown: production 'A' is declared twice
G.extend({ S: { A: {} } });
// error, also thrown: field 'of' of 'B' names the unknown sort 'T'
G.extend({ S: { B: { of: "T" } } });
// error, also thrown: sort 'Item' includes the unknown sort 'Stmt'
grammar({ Item: ["Decl", "Stmt"], Decl: { D: {} } }, { start: "Item" });
// error, also thrown: the start 'Program' is not a sort of the grammar
grammar({ S: { A: {} } }, { start: "Program" });
// error, also thrown: field 'kind' of 'A' collides with the tag
grammar({ S: { A: { kind: "string" } } }, { start: "S" });
// error, also thrown: field 'type' of 'A' collides with the tag
grammar({ S: { A: { kind: "string", type: "string" } } }, { start: "S", tag: "type" });
// error, also thrown: field '$parent' of 'A' starts with '$', which is kept for navigation
grammar({ S: { A: { $parent: "S" } } }, { start: "S" });
// error, also thrown: field 'constructor' of 'A' collides with a member of Object.prototype
grammar({ S: { A: { constructor: "S" } } }, { start: "S" });
// error, also thrown: the name 'a.b' starts with '$' or holds one of . * | ? [ ] ( )
grammar({ S: { "a.b": {} } }, { start: "S" });
// error, also thrown: sort 'string' is named like a terminal
grammar({ S: { A: {} }, string: { B: {} } }, { start: "S" });
// error: 'nxt' does not exist in type 'Init<"A"
G.nodes.A({ nxt: null });

// What is no grammar at all
// error: field 'n' of 'A' is not a text, literals or terminal(); name a type in quotes, as 'number'
grammar({ S: { A: { n: Number } } }, { start: "S" });
// error: field 'n' of 'B' is not a text, literals or terminal()
G.extend({ S: { B: { n: 0 } } });
// error: production 'n' of sort 'Num' is not an object of fields; a grammar is { Sort: { Production: { field: 'number' } } }
grammar({ Num: { n: "number" } }, { start: "Num" });
// error: production 'op' of sort 'Sign' is not an object of fields
G.extend({ Sign: { op: ["+", "-"] } });
// error: sort 'T' is neither an object of productions nor a list of names
grammar({ S: { A: {} }, T: "S" }, { start: "S" });
const widened = { S: { B: { first: "S", second: "S", third: "S", fourth: "S", fifth: "S" }, C: { name: "string", items: "S[]" } }, All: ["S"] };
// error: the compiler has lost the names in this grammar: declare its object 'as const'
grammar(widened, { start: "S" });
// error: the compiler has lost the names in this grammar: declare its object 'as const'
G.extend(widened);
const anyOperator = { S: { B: { op: ["+", "-"] } } };
const { extend } = G;
extend(anyOperator);

// A child of the wrong sort
const Two = grammar({ S: { A: { next: "S", all: "S[]" } }, T: { B: {} } }, { start: "S" });
// error: is not assignable to type 'PlainNode<"a node of 'S'",
Two.nodes.A({ next: Two.nodes.B(), all: [] });
