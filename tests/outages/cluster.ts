import { randomInt } from "node:crypto";
import { join } from "node:path";
import postgres from "postgres";
import { ensureCluster, urlOf } from "@/lib/platform/embedded/cluster.ts";
import { Tools } from "@/lib/platform/embedded/tools.ts";
import { eventually } from "../support/eventually.ts";

/** A PostgreSQL in a temporary folder, for a test that wants to crash it. Disposing of it deletes it. */
export class Cluster {
  #running = false;

  private constructor(private readonly tools: Tools, readonly port: number, readonly url: string) {}

  /** A new cluster, or a copy of one without the files named in `leftOut`. It is not started. */
  static async create(original?: Cluster, leftOut?: RegExp) {
    const home = await Deno.makeTempDir({ prefix: "usher-faults-" });
    if (original) await copyFolder(original.tools.home, home, leftOut);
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
    await this.#write("standby.signal", "");
  }

  /** Starts a copy of this running cluster. Once it is given, it has every commit that is acknowledged. */
  async addSynchronousStandby() {
    await using stack = new AsyncDisposableStack();
    const sql = postgres(this.url, { max: 1, onnotice() {} });
    stack.defer(() => sql.end());
    // The slot keeps the log that the copy will ask for.
    await sql`select pg_create_physical_replication_slot('standby', true, true), pg_backup_start('standby', true)`;
    const standby = await Cluster.create(this, /^(postmaster\.pid|standby|[\dA-F]{24})$/);
    try {
      const [{ labelfile }] = await sql`select labelfile from pg_backup_stop(false)`;
      await standby.#write("backup_label", labelfile);
      await standby.#write("postgresql.auto.conf", "");
      await standby.follow(this);
      await standby.start();
      await sql`alter system set synchronous_standby_names = '*'`;
      await sql`select pg_reload_conf()`;
      await eventually(async () =>
        (await sql`select from pg_stat_replication where sync_state = 'sync'`).count > 0
      );
      // Commits wait only once the checkpointer has read the setting, and those before then must arrive too.
      await sql`checkpoint`;
      const [{ lsn }] = await sql`select pg_current_wal_flush_lsn()::text as lsn`;
      await eventually(async () =>
        (await sql`select from pg_stat_replication where flush_lsn >= ${lsn}::text::pg_lsn`).count > 0
      );
      return standby;
    } catch (error) {
      stack.use(standby);
      throw error;
    }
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

  async #write(name: string, text: string) {
    await Deno.writeTextFile(join(this.tools.home, "cluster", name), text);
    await this.tools.handOver(`cluster/${name}`);
  }

  #control(...args: string[]) {
    return this.tools.run("pg_ctl", [...args, `--pgdata=${this.tools.pathTo("cluster")}`]);
  }
}

/** A running server may delete a file meanwhile, which its log then accounts for. */
async function copyFolder(from: string, to: string, leftOut?: RegExp) {
  await Promise.all((await Array.fromAsync(Deno.readDir(from))).map(async ({ name, isDirectory }) => {
    if (leftOut?.test(name)) return;
    const [source, target] = [join(from, name), join(to, name)];
    try {
      if (!isDirectory) return await Deno.copyFile(source, target);
      await Deno.mkdir(target, { mode: 0o700 });
      await copyFolder(source, target, leftOut);
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
    }
  }));
}

/** Below the ports that the system hands out and those of embedded databases, so it stays free during a crash. */
function freePort() {
  const port = randomInt(12_000, 20_000);
  Deno.listen({ hostname: "127.0.0.1", port }).close();
  return port;
}
