/** The command `format`. */
import type { Diagnostic } from "../project/answers.js";
import { errorAbout } from "../project/features/diagnostics.js";
import { formatted } from "../project/features/formatting.js";
import { messageOf } from "../project/source-file.js";
import { ParseError } from "../text/index.js";
import { Lines } from "../text/parse/lines.js";
import type { Inputs } from "./inputs.js";
import { readStored, writeStored } from "./sources.js";
import { counted, type Terminal } from "./terminal.js";

function diagnosticOf(file: string, error: unknown): Diagnostic {
  if (!(error instanceof ParseError)) return errorAbout(file, "File", messageOf(error));
  const { offset, end, line, column, reason } = error;
  return { ...errorAbout(file, "Syntax", reason), offset, end, line, column };
}

/** Formats each file that it can, or with `onlyChecks` names those that would change. It gives the status. */
export function format({ files, faults }: Inputs, terminal: Terminal, onlyChecks: boolean): number {
  let [changed, failed] = [0, faults.length];
  for (const fault of faults) terminal.show(fault, () => undefined);
  for (const [index, [path, service]] of [...files].entries()) {
    terminal.progress("formatting", index + 1, files.size);
    let old = "";
    try {
      const stored = readStored(path);
      old = stored.text;
      const text = formatted(service, old);
      if (text === old) continue;
      if (!onlyChecks) writeStored(path, { ...stored, text });
      terminal.say(onlyChecks ? `${path} is not formatted` : `formatted ${path}`);
      changed++;
    } catch (error) {
      terminal.show(diagnosticOf(path, error), () => new Lines(old));
      failed++;
    }
  }
  const summary = `${changed} of ${counted(files.size, "file")} ${onlyChecks ? "would change" : "changed"}`;
  terminal.say(failed > 0 ? `${summary}, ${counted(failed, "error")}` : summary);
  return Number(failed > 0 || (onlyChecks && changed > 0));
}
