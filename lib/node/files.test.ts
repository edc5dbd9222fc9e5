import { execFileSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { files } from "./index.js";

// Not even an administrator can read a folder whose path is too long.
test.skipIf(process.platform !== "linux")(
  "a list gives all that it finds, and then throws for a folder that it cannot read",
  () => {
    const folder = mkdtempSync(join(tmpdir(), "attrigram-"));
    onTestFinished(() => execFileSync("rm", ["-rf", folder]));
    execFileSync("mkdir", ["-p", `${"a".repeat(200)}/`.repeat(22)], { cwd: folder });
    writeFileSync(join(folder, "z.mod"), "");
    const found = [];
    expect(() => {
      for (const uri of files.list(pathToFileURL(folder).href)) found.push(uri);
    }).toThrow("cannot read");
    expect(found).toEqual([pathToFileURL(join(folder, "z.mod")).href]);
  },
);
