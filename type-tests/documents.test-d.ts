import type { CursorOf, NodeOf } from "attrigram";
import { type Program, type Tiger, tigerLanguage, type tigerSemantics } from "attrigram/grammars/tiger";
import type { Location, ParseError } from "attrigram/text";
import { expectType } from "tsd";

const { open, locate, isMadeUp } = tigerLanguage;
const document = open("a +");
expectType<Program>(document.tree);
expectType<readonly ParseError[]>(document.errors);

declare const call: NodeOf<typeof Tiger, "Call">;
declare const expression: NodeOf<typeof Tiger, "Exp">;
declare const cursor: CursorOf<typeof tigerSemantics, "Exp">;
declare const unknown: object;
declare const field: "name" | "operator" | undefined;
expectType<Location | undefined>(locate(call, "name"));
expectType<Location | undefined>(locate(expression, field));
expectType<Location | undefined>(locate(cursor, field));
expectType<boolean>(isMadeUp(unknown, "name"));
expectType<(Location | undefined)[]>([call].map(locate));

const at = document.nodeAt(0);
expectType<boolean>(isMadeUp(at.node, at.field));

// @ts-expect-error A call has no such field.
locate(call, "title");
// @ts-expect-error An attribute is no field.
locate(cursor, "$parent");
// @ts-expect-error A spread does not copy the end's line.
({ ...(locate(call) as Location) }).endLine;
