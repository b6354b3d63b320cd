import { randomInt } from "node:crypto";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import postgres from "postgres";
import { errorCode } from "../database_errors.ts";
import { isSmall } from "../memory.ts";
import { urlOf } from "./cluster.ts";
import type { Tools } from "./tools.ts";

const SETTINGS = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  max_connections: 200,
  work_mem: "8MB",
  min_wal_size: "80MB",
  max_wal_size: "2GB",
  random_page_cost: 1.1,
  jit: "off",
  timezone: "UTC",
  // Failed statements and their details can hold buyers' data.
  log_error_verbosity: "terse",
  log_min_error_statement: "panic",
  log_checkpoints: "off",
};
const PATIENCE_S = 100;
const START_ATTEMPTS = 20;
const RETRY_MS = 250;
const REPLY_S = 5;
/** Nothing listens, or a server that does not know our password. */
const NOT_OURS = /^(ECONNREFUSED|28...)$/;
/** Below the range from which systems give ports to outgoing connections. */
const PORTS = [20_000, 32_000] as const;

/** Starts the folder's server, or adopts the one that is running, and gives its port. */
export async function ensureRunning(tools: Tools, memoryMb: number): Promise<number> {
  for (const deadline = Date.now() + PATIENCE_S * 1000; Date.now() < deadline; await sleep(RETRY_MS)) {
    const server = await findServer(tools);
    if (!server) return await start(tools, memoryMb);
    if (server.isReady) return server.port;
  }
  throw new Error(`it is still starting or stopping after ${PATIENCE_S} seconds`);
}

export async function stopIfRunning(tools: Tools): Promise<void> {
  if (await findServer(tools)) await control(tools, "stop", "--mode=fast");
}

function control(tools: Tools, ...args: string[]): Promise<unknown> {
  return tools.run("pg_ctl", [...args, `--pgdata=${tools.pathTo("cluster")}`, `--timeout=${PATIENCE_S}`]);
}

/** Tells this folder's server from a process that got its old id, and from the server of a copied folder. */
function nameOf({ home }: Tools): string {
  const { dev, ino } = Deno.statSync(join(home, "cluster"));
  return `usher-${dev}-${ino}-db`;
}

/** Asks the server itself: only a process with all of Deno's permissions may look in /proc. */
async function findServer(tools: Tools): Promise<{ port: number; isReady: boolean } | undefined> {
  const port = Number((await readOrEmpty(join(tools.home, "cluster", "postmaster.pid"))).split("\n")[3]);
  // While the process named there is dead, anybody may have the port, and must not be given the password.
  if (!port || !await control(tools, "status").then(() => true, () => false)) return undefined;
  const sql = postgres(await urlOf(tools, port), { max: 1, connect_timeout: REPLY_S, ssl: false });
  try {
    const [{ name }] = await sql<{ name: string }[]>`select current_setting('cluster_name') as name`;
    return name === nameOf(tools) ? { port, isReady: true } : undefined;
  } catch (error) {
    return NOT_OURS.test(errorCode(error)) ? undefined : { port, isReady: false };
  } finally {
    await sql.end({ timeout: 0 });
  }
}

/** On a small machine the system's own cache, which gives way when Usher needs the room, serves better. */
function memorySettings(memoryMb: number): Record<string, string> {
  const share = (part: number, mostMb: number): string =>
    `${Math.min(Math.floor(memoryMb / part), mostMb)}MB`;
  return { shared_buffers: share(isSmall(memoryMb) ? 32 : 8, 256), maintenance_work_mem: share(32, 64) };
}

async function start(tools: Tools, memoryMb: number): Promise<number> {
  const log = join(tools.home, "log");
  if (await readOrEmpty(log)) await Deno.rename(log, `${log}.previous`);
  for (let attempt = 1;; attempt++) {
    const port = await choosePort(join(tools.home, "port"));
    const options = Object.entries({
      ...SETTINGS,
      ...memorySettings(memoryMb),
      port,
      cluster_name: nameOf(tools),
    })
      .map(([name, value]) => `-c ${name}=${value}`).join(" ");
    // Safe to remove: PostgreSQL still refuses to start while an old backend holds the shared memory.
    await rm(join(tools.home, "cluster", "postmaster.pid"), { force: true });
    await Deno.writeTextFile(log, "", { mode: 0o600 });
    await tools.handOver("log");
    try {
      await control(tools, "start", `--log=${tools.pathTo("log")}`, `--options=${options}`);
      return port;
    } catch (error) {
      const reason = (await readOrEmpty(log)).match(/(?:FATAL|PANIC): +(.*)/)?.[1];
      if (!reason) throw error;
      const willPass = /still in use|could not create any TCP/.test(reason);
      if (!willPass || attempt === START_ATTEMPTS) throw new Error(`${reason} (see ${log})`);
      await sleep(RETRY_MS);
    }
  }
}

/** Keeps the last port while it is free, so that running processes find a restarted server. */
async function choosePort(file: string): Promise<number> {
  const others = Array.from({ length: 50 }, () => randomInt(...PORTS));
  const port = [Number(await readOrEmpty(file)), ...others].find((port) => port > 0 && isFree(port));
  if (!port) throw new Error(`no port from ${PORTS.join(" to ")} is free on 127.0.0.1`);
  await Deno.writeTextFile(file, String(port), { mode: 0o600 });
  return port;
}

function isFree(port: number): boolean {
  try {
    Deno.listen({ hostname: "127.0.0.1", port }).close();
    return true;
  } catch {
    return false;
  }
}

function readOrEmpty(path: string): Promise<string> {
  return Deno.readTextFile(path).catch((error) => {
    if (error instanceof Deno.errors.PermissionDenied) throw error;
    return "";
  });
}
