import { join } from "node:path";
import { Cluster } from "../outages/cluster.ts";
import { DatabaseProxy } from "../outages/proxy.ts";
import { Client } from "../support/client.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { ROOT, runUsher, spawnUsher } from "../support/process.ts";
import { Mailbox } from "./mailbox.ts";
import { Receiver } from "./receiver.ts";
import { Tally } from "./tally.ts";

const PROCESSES = 3;

/** Short waits, so that sweeps, retries and breakers all get their turn within a run. */
const SETTINGS = {
  PORT: "0",
  DEMO: "false",
  LOCALE: "en",
  LOG_LEVEL: "error",
  TRUSTED_PROXIES: "127.0.0.1",
  DATABASE_POOL_SIZE: "6",
  STAFF_REQUESTS_PER_MINUTE: "1000000",
  SWEEP_SECONDS: "1",
  JOB_RETRY_SECONDS: "1",
  OUTSIDE_TIMEOUT_MS: "2000",
  BREAKER_PAUSE_MS: "500",
  WEBHOOKS_ALLOW_PRIVATE: "true",
};

/** Room, as a server of its own would have. Nothing that bears on durability is changed. */
const POSTGRES_SETTINGS = {
  shared_buffers: "512MB",
  max_wal_size: "2GB",
  // Whatever a commit does not flush itself stays in memory, where a crash loses it.
  wal_writer_delay: "10s",
  wal_writer_flush_after: "64MB",
};

type Process = Awaited<ReturnType<typeof spawnUsher>>;

export type World = Awaited<ReturnType<typeof openWorld>>;

/** Three processes of the Usher in `checkout`, and all that they talk to, on loopback. */
export async function openWorld(checkout = ROOT) {
  await using stack = new AsyncDisposableStack();
  const folder = stack.adopt(
    await Deno.makeTempDir({ prefix: "usher-simulation-" }),
    (path) => Deno.remove(path, { recursive: true }),
  );
  let cluster = await Cluster.create();
  stack.defer(() => cluster[Symbol.asyncDispose]());
  await cluster.configure(POSTGRES_SETTINGS);
  await cluster.start();
  const proxy = stack.use(await DatabaseProxy.to(cluster));
  const stripe = stack.use(new FakeStripe());
  const mailbox = stack.use(new Mailbox());
  const receiver = stack.use(new Receiver());
  const entry = join(checkout, "cli/main.ts");
  const environment = {
    ...SETTINGS,
    ...stripe.settings,
    ...mailbox.settings,
    DATA_DIR: folder,
    DATABASE_URL: proxy.url,
  };
  const usher = (args: string[], url = cluster.url) =>
    runUsher(args, { ...environment, DATABASE_URL: url }, undefined, entry);
  async function lastLineOf(...args: string[]) {
    const { code, stdout, stderr } = await usher(args);
    if (code !== 0) throw new Error(stderr);
    return stdout.trim().split("\n").at(-1)!;
  }
  const token = await lastLineOf("token", "create", "simulation");

  const started: Process[] = [];
  const serving = new Map<Client, Process>();
  async function killAll() {
    serving.clear();
    await Promise.all(started.map((process) => process.stop("SIGKILL")));
  }
  stack.defer(killAll);
  async function startProcess(url = proxy.url) {
    const process = await spawnUsher({ ...environment, DATABASE_URL: url }, entry);
    started.push(process);
    serving.set(new Client(process.url, token), process);
  }
  const invitation = lastLineOf("staff", "create", "owner@example.org", "--role", "owner");
  const starts = await Promise.allSettled([
    invitation,
    ...Array.from({ length: PROCESSES }, () => startProcess()),
  ]);
  for (const start of starts) if (start.status === "rejected") throw start.reason;
  const ownersLink = /\/password\/\S+/.exec(await invitation)![0];

  const owned = stack.move();
  return {
    /** The primary. */
    get cluster() {
      return cluster;
    },
    folder,
    proxy,
    stripe,
    mailbox,
    receiver,
    ownersLink,
    /** One for each process that is up. */
    clients: () => [...serving.keys()],
    /** Runs a command, by default on the primary. */
    usher,
    startProcess,
    killAll,
    async killAndReplace(client: Client) {
      const process = serving.get(client)!;
      serving.delete(client);
      await process.stop("SIGKILL");
      await startProcess();
    },
    /** The primary is lost for good, in mid-sale, and its address moves to its standby. */
    async failOver() {
      const standby = await cluster.addSynchronousStandby();
      await using lost = cluster;
      cluster = standby;
      await lost.crash();
      await standby.promote();
      proxy.leadTo(standby);
    },
    loggedErrors() {
      const errors = new Tally();
      const lines = started.flatMap(({ output }) => `${output.stdout}\n${output.stderr}`.split("\n"));
      for (const line of lines.filter((line) => line.includes('"error"'))) {
        errors.add(line.replace(/"time":"[^"]*",?/, "").slice(0, 600));
      }
      return errors;
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
