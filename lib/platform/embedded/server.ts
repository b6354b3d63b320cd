import { join, resolve } from "node:path";
import { machineMemoryMb } from "../memory.ts";
import { ensureCluster, urlOf } from "./cluster.ts";
import { lockFile } from "./locks.ts";
import { ensureRunning, stopIfRunning } from "./postmaster.ts";
import { Tools } from "./tools.ts";
import { OtherVersion, requireSameVersion } from "./version.ts";

export interface Embedded {
  url: string;
  /** Starts the server again, at the same address, if it has died. */
  revive(): Promise<void>;
  /** Lets go of the server, and stops it unless another process is using it. */
  stop(): Promise<void>;
}

/** Opens the PostgreSQL that lives in `dataDir`, making and starting it as needed. */
export async function openEmbedded(dataDir: string, memoryMb = machineMemoryMb()): Promise<Embedded> {
  const home = resolve(dataDir, "postgres");
  try {
    await Deno.mkdir(dataDir, { recursive: true, mode: 0o700 });
    await Deno.mkdir(home, { recursive: true });
    // The database's account must pass through. Everything inside is private to its owner.
    await Deno.chmod(home, 0o711);
    return await open(home, memoryMb);
  } catch (cause) {
    if (cause instanceof OtherVersion) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`The embedded PostgreSQL in ${home} could not start: ${reason}.`, { cause });
  }
}

async function open(home: string, memoryMb: number): Promise<Embedded> {
  using _turn = await takeTurn(home);
  const tools = new Tools(home);
  await ensureCluster(tools);
  await requireSameVersion(tools);
  const port = await ensureRunning(tools, memoryMb);
  const share = await lockFile(join(home, "users.lock"), "shared");
  let stopping: Promise<void> | undefined;
  return {
    url: await urlOf(tools, port),
    async revive(): Promise<void> {
      using _turn = await takeTurn(home);
      if (!stopping) await ensureRunning(tools, memoryMb);
    },
    stop: () => stopping ??= leave(tools, share),
  };
}

async function leave(tools: Tools, share: Deno.FsFile): Promise<void> {
  using _turn = await takeTurn(tools.home);
  using held = share;
  await held.unlock();
  const isLast = await held.tryLock(true);
  if (isLast) await stopIfRunning(tools);
}

/** One process at a time may make, start or stop the server. */
function takeTurn(home: string): Promise<Deno.FsFile> {
  return lockFile(join(home, "control.lock"), "exclusive");
}
