/** How many columns a text takes. */

const TAB = 4;

const PLAIN = /^[ -~]*$/;
const UNSEEN = /[\p{Mn}\p{Me}\p{Cf}\p{Cc}]/u;
const WIDE = /[\p{Emoji_Presentation}\p{Ideographic}\u1100-\u115F\u3000-\u33FF\uAC00-\uD7A3\uFF01-\uFF60]/u;

/** The width of a line. East Asian characters and emoji take two columns, and combining marks none. */
export function widthOf(line: string): number {
  if (PLAIN.test(line)) return line.length;
  let width = 0;
  for (const character of line)
    width += character === "\t" ? TAB : UNSEEN.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}
