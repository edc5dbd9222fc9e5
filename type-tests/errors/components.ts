import { component, grammar, inh, type Ref, role, syn } from "attrigram";
import { namespace } from "attrigram/names";

const G = grammar(
  {
    Start: { Root: { items: "Item[]" } },
    Item: { Class: { id: "Id", parent: "Use?", items: "Item[]" }, Use: { name: "string", size: "number" } },
    Id: { Id: { name: "string" } },
  },
  { start: "Start" },
);
const nesting = component(
  { Nest: role(), Named: role<string>(), Body: role("fields") },
  { depth: inh<number>().on("Node"), limit: syn<number>().on("Root"), owner: inh<Ref<"Nest"> | undefined>().on("Named") },
  ({ define, read }) => [
    define("depth", { $root: () => 0, "Nest.*": (n) => read.depth(n) + 1 }),
    define("owner", { $root: () => undefined, "Nest.*": (n) => n }),
  ],
);

// The body
component({ Nest: role(), Named: role<string>() }, { size: syn<number>().on("Nest") }, ({ define, given }) => [
  // error: Type 'string' is not assignable to type 'number'
  define("size", { Nest: () => "one" }),
  // error: Argument of type 'Player<"Nest">' is not assignable to parameter of type 'Player<"Named">'
  define("size", { Nest: (n) => given.Named(n).length }),
  // error: Property 'size' does not exist on type 'Player<"Nest">'
  define("size", { Nest: (n) => n.size }),
]);

// The casting
// error, also thrown: the component has no role 'Nets'
nesting(G, "x", { Nets: ["Class"] });
// error, also thrown: the role 'Nest' is given to 'Clas', which is no sort or production
nesting(G, "x", { Nest: ["Clas"] });
// error, also thrown: the role 'Nest' hands values to children, so it takes productions, and 'Item' is a sort
nesting(G, "x", { Nest: ["Item"] });
// error, also thrown: the role 'Body' is given to 'Class.item', which is not 'Production.field' or 'Production.*' for a child
nesting(G, "x", { Body: ["Class.item"] });
// error, also thrown: the role 'Body' takes a list of names
nesting(G, "x", { Body: { Class: "items" } });
// error: the role 'Named' takes an object with a field or a function for each production
nesting(G, "x", { Named: ["Use"] });
// error, also thrown: 'Class' has no field 'id.nam' of the type that the role 'Named' needs
nesting(G, "x", { Named: { Class: "id.nam" } });
// error: 'Use' has no field 'size' of the type that the role 'Named' needs
nesting(G, "x", { Named: { Use: "size", Class: (n) => n.id.name } });
// error: the function for 'Use' does not give the type that the role 'Named' needs
nesting(G, "x", { Named: { Use: (n) => n.size } });
// error, also thrown: synthesized 'xLimit' has no equation for 'Root'
G.weave("x", nesting(G, "x", { Nest: ["Class"] }).aspects);

// Name spaces
const uses = { Use: "name" } as const;
// error, also thrown: the role 'declares' is given to 'Clas', which is no sort or production
namespace(G, "x", { declares: { Clas: "id.name" }, uses });
// error: 'Class' needs the field or the path that holds its name, or a function that gives it
namespace(G, "x", { declares: { Class: "name" }, uses });
// error: 'Use' needs the field or the path that holds its name, or a function that gives it
namespace(G, "x", { declares: { Class: "id.name" }, uses: { Use: "size" } });
// error, also thrown: the role 'scopes' hands values to children, so it takes productions, and 'Item' is a sort
namespace(G, "x", { declares: { Class: "id.name" }, uses, scopes: { Item: {} } });
// error: Did you mean '"items"'?
namespace(G, "x", { declares: { Class: "id.name" }, uses, scopes: { Class: { fields: ["item"] } } });
// error, also thrown: 'Class' is a scope, so name the field that it imports by, as in 'Class.superclass'
namespace(G, "x", { declares: { Class: "id.name" }, uses, scopes: { Class: {} }, imports: { Class: () => [] } });
// error: the role 'imports' is given to 'Class.base', which is not 'Production.field' for a child
namespace(G, "x", { declares: { Class: "id.name" }, uses, imports: { "Class.base": () => [] } });
// error, also thrown: 'Class' has 'imports', so it must be among the 'scopes'
namespace(G, "x", { declares: { Class: "id.name" }, uses, imports: { "Class.parent": () => [] } });
// error, also thrown: it must be among the 'scopes'
namespace(G, "x", { declares: { Class: { name: "id.name", inside: true } }, uses });
// error, also thrown: 'Id' has 'qualified', so it must be among the 'uses'
namespace(G, "x", { declares: { Class: "id.name" }, uses, qualified: { Id: () => null } });
// error, also thrown: 'Use' has 'aliases', so it must be among the 'declares'
namespace(G, "x", { declares: { Class: "id.name" }, uses, aliases: { Use: () => undefined } });
