import { setTimeout as sleep } from "node:timers/promises";

const WAIT_MS = 120_000;
const POLL_MS = 25;

/** Locks a file until it is closed. The system also lets go when a process dies, so no lock goes stale. */
export async function lockFile(path: string, kind: "exclusive" | "shared"): Promise<Deno.FsFile> {
  const file = await Deno.open(path, { create: true, read: true, write: true, mode: 0o600 });
  for (const deadline = Date.now() + WAIT_MS; Date.now() < deadline; await sleep(POLL_MS)) {
    if (await file.tryLock(kind === "exclusive")) return file;
  }
  file.close();
  throw new Error(`another process has held ${path} for ${WAIT_MS / 1000} seconds`);
}
