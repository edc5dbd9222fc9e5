import { checks, report } from "../problems.js";
import { listedBy, membersOf } from "../schema.js";

/** The parts of GraphQL's syntax that a sentence says better than a grammar. */
export const wellFormed = checks.contribute("found", {
  Variable: (n) => (n.isConstant ? report("Syntax", n, `'$${n.name}' stands where a constant is needed`) : []),
  Fragment: (n) => (n.name === "on" ? report("Syntax", n, "a fragment cannot be named 'on'", "name") : []),
  EnumValueDefinition: (n) =>
    ["true", "false", "null"].includes(n.name)
      ? report("Syntax", n, `'${n.name}' cannot be an enum value`, "name")
      : [],
  Location: (n) =>
    n.$root.typeNamed("__DirectiveLocation")?.member(n.name)
      ? []
      : report("Syntax", n, `'${n.name}' is not a location for directives`),
  Schema: (n) => (n.extend && n.description ? report("Syntax", n, "an extension cannot have a description") : []),
  TypeDefinition: (n) => {
    if (!n.extend) return [];
    if (n.description) return report("Syntax", n, "an extension cannot have a description");
    const added = n.directives.length + membersOf(n).length + listedBy(n).length;
    return added > 0 ? [] : report("Syntax", n, `this extension adds nothing to '${n.name}'`, "name");
  },
});
