import assert from "node:assert/strict";
import sharp from "sharp";
import { Database } from "@/lib/platform/database.ts";
import { openEmbedded } from "@/lib/platform/embedded/server.ts";
import { createLog } from "@/lib/platform/log.ts";
import { Metrics } from "@/lib/platform/metrics.ts";
import { bodyOf, Client } from "@/tests/support/client.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { gridPlan } from "@/tests/support/plans.ts";
import { runUsher, spawnUsher, startUsher } from "@/tests/support/process.ts";
import { walletKeys } from "@/tests/tickets/certificates.ts";
import { MailSink } from "./mail_sink.ts";
import { peakMbDuring, putUnderCap } from "./memory_meter.ts";
import { below, type Figures, type Scenario } from "./scenario.ts";
import { HALL_SEATS, until, UsualDay } from "./usual_day.ts";
import { fillYearOfOrders } from "./year_of_orders.ts";

const ORDERS = 50_000;
const PERFORMANCES = 200;
/** Of 1 GB, the rest is left to the system and a proxy. */
const TARGET_MB = 850;
const LAUNCHER = "bin/usher.js";

type Settings = Record<string, string> & { DATA_DIR: string };

async function openDatabase(stack: AsyncDisposableStack, { DATA_DIR }: Settings): Promise<Database> {
  const { url } = stack.adopt(await openEmbedded(DATA_DIR), (embedded) => embedded.stop());
  return stack.adopt(new Database(url, 1, createLog("error"), new Metrics()), (db) => db.close());
}

async function command(settings: Settings, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await runUsher(args, settings, undefined, LAUNCHER);
  assert.equal(code, 0, stdout + stderr);
  return stdout.trim();
}

/** Gives the owner's cookie and a token. Everything has stopped by then, so the filling is not measured. */
async function setUp(settings: Settings): Promise<{ cookie: string; token: string }> {
  await using stack = new AsyncDisposableStack();
  const { url, output } = stack.use(await spawnUsher(settings, LAUNCHER));
  const owner = { email: "owner@example.org", password: "a long enough phrase" };
  const { headers } = await new Client(url, "").post(/\/setup\S+/.exec(output.stdout)![0], owner);
  const hall = gridPlan(20, HALL_SEATS / 20);
  await fillYearOfOrders(await openDatabase(stack, settings), ORDERS, ORDERS / PERFORMANCES, hall);
  return {
    cookie: headers.getSetCookie()[0].split(";")[0],
    token: (await command(settings, "token", "create", "benchmark")).split("\n").at(-1)!,
  };
}

/** Twelve megapixels with grain, as from a phone. */
async function photo(): Promise<Uint8Array<ArrayBuffer>> {
  const noise = { type: "gaussian", mean: 128, sigma: 20 } as const;
  const create = { width: 4_000, height: 3_000, channels: 3, background: "grey", noise } as const;
  return new Uint8Array(await sharp({ create }).jpeg().toBuffer());
}

async function measureDay(): Promise<Figures> {
  await using stack = new AsyncDisposableStack();
  const dataDir = stack.adopt(await Deno.makeTempDir(), (path) => Deno.remove(path, { recursive: true }));
  const [stripe, sink] = [stack.use(new FakeStripe()), stack.use(new MailSink())];
  const settings = {
    DATA_DIR: dataDir,
    MEMORY_MB: "950",
    DEMO: "false",
    PORT: "0",
    TRUSTED_PROXIES: "127.0.0.1",
    ...stripe.settings,
    ...sink.settings,
    ...walletKeys().settings,
  };
  const [{ cookie, token }, picture] = [await setUp(settings), await photo()];
  const usher = stack.use(startUsher(settings, LAUNCHER));
  putUnderCap(usher.pid);
  const client = new Client(await usher.ready, token);
  const db = await openDatabase(stack, settings);
  const day = new UsualDay(client, cookie);
  const hasNoBackupUnderWay = async (): Promise<boolean> =>
    (await db.sql`select from backups where checked_at is null and problem is null`).count === 0;

  // The backup comes last, when the server has grown by all the rest.
  const work: Record<string, () => Promise<unknown>> = {
    startMb: () =>
      until(
        "customers' records",
        async () => bodyOf(await client.staffApi("GET", "/customers"), 200).complete,
      ),
    planMb: () => day.importPlan(),
    photoMb: () => day.announce(picture),
    onSaleMb: () => day.sellOut(stripe, sink),
    ticketsMb: () => day.downloadTickets(),
    reportsMb: () => day.readReports(),
    backupMb: () => day.askForBackup().then(() => until("the backup", hasNoBackupUnderWay)),
    auditMb: () => command(settings, "audit"),
  };
  const peaks: Figures = {};
  for (const [name, step] of Object.entries(work)) peaks[name] = await peakMbDuring(dataDir, step);
  const [backup] = await db.sql`select orders, problem from backups order by taken_at desc limit 1`;
  assert.deepEqual({ ...backup }, { orders: ORDERS + HALL_SEATS / 2, problem: null });
  return { ...peaks, peakMb: Math.max(...Object.values(peaks)) };
}

/** A usual year and a usual day, on the embedded database. Each round is a new installation. */
export const SMALL_MACHINE: Scenario = {
  open: () => Promise.resolve(measureDay),
  rows: (
    { peakMb },
  ) => [below("Usher and its PostgreSQL in a usual year: peak memory, MB", peakMb, TARGET_MB)],
};
