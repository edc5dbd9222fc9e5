import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));

/** The browser that `CHROMIUM` names, or else the first on `PATH`. */
export const executablePath = [process.env.CHROMIUM ?? "", ...onPath].find((path) => existsSync(path));

const args = ["gpu", "quic", "background-networking", "component-update", "sync"].map((what) => `--disable-${what}`);

export async function launch() {
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath, args: [...args, "--no-first-run"] });
}
