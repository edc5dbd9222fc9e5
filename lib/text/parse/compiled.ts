import type { Form, Forms } from "../define/forms.js";
import type { Tables } from "../define/lalr/tables.js";
import type { Lexer } from "./lexer.js";

/** All that is known of a language once it is defined. */
export interface Compiled extends Forms {
  readonly lexer: Lexer;
  readonly tables: Tables;
  readonly byTitle: ReadonlyMap<string, Form>;
}
