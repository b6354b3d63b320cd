import { randomInt } from "node:crypto";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import postgres from "postgres";
import { ensureCluster, urlOf } from "@/lib/platform/embedded/cluster.ts";
import { Tools } from "@/lib/platform/embedded/tools.ts";
import { eventually } from "../support/eventually.ts";

/** A PostgreSQL in a temporary folder, for a test that wants to crash it. Disposing of it deletes it. */
export class Cluster {
  #running = false;

  private constructor(private readonly tools: Tools, readonly port: number, readonly url: string) {}

  /** A new cluster, or a copy of a stopped one. It is not started. */
  static async create(original?: Cluster) {
    const home = await Deno.makeTempDir({ prefix: "usher-faults-" });
    if (original) await cp(original.tools.home, home, { recursive: true });
    await Deno.chmod(home, 0o711);
    const tools = new Tools(home);
    await ensureCluster(tools);
    await Deno.chmod(join(home, "cluster"), 0o700);
    await Deno.writeTextFile(join(home, "log"), "");
    await tools.handOver("log");
    const port = await eventually(freePort);
    const cluster = new Cluster(tools, port, await urlOf(tools, port));
    await cluster.configure({ port, listen_addresses: "127.0.0.1", unix_socket_directories: "" });
    return cluster;
  }

  /** Takes effect at the next start. */
  configure(settings: Record<string, string | number>) {
    const lines = Object.entries(settings).map(([name, value]) => `${name} = '${value}'\n`).join("");
    return Deno.writeTextFile(join(this.tools.home, "cluster", "postgresql.conf"), lines, { append: true });
  }

  async follow(primary: Cluster) {
    await this.configure({ primary_conninfo: primary.url });
    await Deno.writeTextFile(join(this.tools.home, "cluster", "standby.signal"), "");
    await this.tools.handOver("cluster/standby.signal");
  }

  async start() {
    // The processes of a server that has just crashed may still be letting go of its memory.
    await eventually(() => this.#control("start", `--log=${this.tools.pathTo("log")}`).then(() => true));
    this.#running = true;
  }

  promote() {
    return this.#control("promote");
  }

  /** Every server process quits on the spot and writes nothing more, so the next start replays the log. */
  async crash() {
    if (!this.#running) return;
    this.#running = false;
    await this.#control("stop", "--mode=immediate");
  }

  async query(text: string) {
    const sql = postgres(this.url, { max: 1 });
    try {
      return await sql.unsafe(text);
    } finally {
      await sql.end();
    }
  }

  async [Symbol.asyncDispose]() {
    await this.crash();
    await Deno.remove(this.tools.home, { recursive: true });
  }

  #control(...args: string[]) {
    return this.tools.run("pg_ctl", [...args, `--pgdata=${this.tools.pathTo("cluster")}`]);
  }
}

/** Below the ports that the system hands out and those of embedded databases, so it stays free during a crash. */
function freePort() {
  const port = randomInt(12_000, 20_000);
  Deno.listen({ hostname: "127.0.0.1", port }).close();
  return port;
}
