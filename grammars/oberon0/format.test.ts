import { expect, it } from "vitest";
import { oberon0Language } from "./index.js";

const formatted = `MODULE Sample;
  TYPE
    Point = RECORD
      x, y: INTEGER
    END;

  PROCEDURE Move(
    VAR point: Point;
    across, down: INTEGER
  );
    VAR
      i: INTEGER;
  BEGIN
    IF (across > smallest) &
       (down < largest) THEN
      i := 0 (* none *)
    ELSIF ~moved THEN
      CASE down OF
        1, 2: i := -1
      | 3..4:
          Read(i);
          Write(i)
      END
    END
  END Move;

  PROCEDURE Rest;
  END Rest;
BEGIN
  Rest
END Sample.
`;

it("format writes Oberon-0 as a person would", () => {
  expect(oberon0Language.format(formatted.replace(/\s+/g, " "), { width: 40 })).toBe(formatted);
});
