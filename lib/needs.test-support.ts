import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/**
 * For `describe.skipIf(lacks(...))`: says that tests are skipped for want of something.
 * Under `.ci/run` nothing may be skipped, so it throws instead.
 */
export function lacks(what: string, present: boolean): boolean {
  if (present) return false;
  if (process.env.ATTRIGRAM_REQUIRE_ALL) throw new Error(`${what} is missing`);
  console.warn(`Skipped: these tests need ${what}, which is absent.`);
  return true;
}

/** The path of a file or folder among the sample programs that lie beside the checkout. */
export const sharedData = (path: string): string =>
  fileURLToPath(new URL(`../../shared/data/${path}`, import.meta.url));

export const lacksSharedData = (): boolean => lacks("../shared/data", existsSync(sharedData("")));
