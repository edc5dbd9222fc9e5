import { vi } from "vitest";

/** Runs an example by importing it. Gives its exports, and what it printed as `output`. */
export async function withOutput(load) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  try {
    return { ...(await load()), output: log.mock.calls.join("\n") };
  } finally {
    log.mockRestore();
  }
}
