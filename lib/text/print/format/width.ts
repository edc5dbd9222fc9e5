/** How many columns a text takes. */

const TAB = 4;

const UNSEEN = /[\p{Mn}\p{Me}\p{Cf}\p{Cc}]/u;
const WIDE = /[\p{Emoji_Presentation}\p{Ideographic}\u1100-\u115F\u3000-\u33FF\uAC00-\uD7A3\uFF01-\uFF60]/u;

/** The width of a line. East Asian characters and emoji take two columns, and combining marks none. */
export function widthOf(line: string): number {
  let width = 0;
  while (width < line.length && line.charCodeAt(width) >= 32 && line.charCodeAt(width) < 127) width++;
  if (width === line.length) return width;
  for (const character of line.slice(width))
    width += character === "\t" ? TAB : UNSEEN.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}
