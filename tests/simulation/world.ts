import { Cluster } from "../outages/cluster.ts";
import { DatabaseProxy } from "../outages/proxy.ts";
import { Client } from "../support/client.ts";
import { fakeSmtp } from "../support/fake_smtp.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { runUsher, spawnUsher } from "../support/process.ts";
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
};

type Process = Awaited<ReturnType<typeof spawnUsher>>;

export type World = Awaited<ReturnType<typeof openWorld>>;

/** Three Usher processes and all that they talk to, on loopback. */
export async function openWorld() {
  await using stack = new AsyncDisposableStack();
  const cluster = stack.use(await Cluster.create());
  await cluster.start();
  const proxy = stack.use(await DatabaseProxy.to(cluster));
  const stripe = stack.use(new FakeStripe());
  const smtp = stack.use(await fakeSmtp());
  const environment = {
    ...SETTINGS,
    ...stripe.settings,
    ...smtp.settings,
    DATABASE_URL: proxy.url,
  };
  const created = await runUsher(["token", "create", "simulation"], environment);
  if (created.code !== 0) throw new Error(created.stderr);
  const token = created.stdout.trim().split("\n").at(-1)!;

  const started: Process[] = [];
  const serving = new Map<Client, Process>();
  stack.defer(async () => void await Promise.all(started.map((process) => process.stop("SIGKILL"))));
  async function startProcess() {
    const process = await spawnUsher(environment);
    started.push(process);
    serving.set(new Client(process.url, token), process);
  }
  const starts = await Promise.allSettled(Array.from({ length: PROCESSES }, startProcess));
  for (const start of starts) if (start.status === "rejected") throw start.reason;

  const owned = stack.move();
  return {
    cluster,
    proxy,
    stripe,
    smtp,
    /** One for each process that is up. */
    clients: () => [...serving.keys()],
    async killAndReplace(client: Client) {
      const process = serving.get(client)!;
      serving.delete(client);
      await process.stop("SIGKILL");
      await startProcess();
    },
    audit: () => runUsher(["audit"], environment),
    loggedErrors() {
      const errors = new Tally();
      const lines = started.flatMap(({ output }) => `${output.stdout}\n${output.stderr}`.split("\n"));
      for (const line of lines.filter((line) => line.includes('"error"'))) {
        errors.add(line.replace(/"time":"[^"]*",?/, "").slice(0, 400));
      }
      return errors;
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
