/** A decorated tree as one page to explore. */
import type { AnyCursor } from "../../attributes/types/cursor-types.js";
import { positionOf } from "../../evaluator/edits/edits.js";
import { callback, checkOptions, string } from "../../grammar/options.js";
import type { CursorBeside } from "../attribute-types.js";
import { type Choice, type PictureOptions, pictureChecks } from "../pictures/outline.js";
import { record } from "../recorder.js";
import { pageData } from "./data.js";
import { page } from "./document.js";
import type { SourceChoice, Span } from "./source.js";

/** The plain nodes of some cursors. */
type NodeAt<C> = C extends { readonly $node: infer Node } ? Node : never;

/** What the page for a tree with the cursor `C` shows. */
export interface HtmlOptions<C extends AnyCursor = AnyCursor> extends PictureOptions<C> {
  /** The page's title. The default is the name of the weave. */
  readonly title?: string;
  /** The text that the tree was parsed from. A tree from `attrigram/text` knows its own. */
  readonly source?: string;
  /** Where a node is in `source`. The default reads the offsets that the common parsers leave on it. */
  readonly locate?: (node: NodeAt<CursorBeside<C>>) => Span | null | undefined;
}

/**
 * One self-contained HTML page: the tree at a cursor beside its source text, every attribute of every node, and what
 * each one read and refers to. It evaluates them all; one that throws shows its error.
 *
 * @example
 * writeFileSync("tree.html", toHtml(letSemantics.decorate(parse(text))));
 * toHtml(scopes.decorate(acorn.parse(code, options)), { source: code });
 */
export function toHtml<C extends AnyCursor>(cursor: C, options?: HtmlOptions<NoInfer<C>>): string;
export function toHtml(given: unknown, options: object = {}): string {
  const cursor = positionOf(given, "toHtml");
  checkOptions(options, { ...pictureChecks, title: string, source: string, locate: callback }, "toHtml");
  const choice: Choice & SourceChoice & { readonly title?: string } = options;
  const data = record("toHtml", cursor, (recorder) => pageData(cursor, recorder, choice));
  return page(choice.title ?? cursor.$shape.runtime.weave.name, data);
}
