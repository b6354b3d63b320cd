// deno run -A bench/upgrade.ts [--orders N]
import { parseArgs } from "node:util";
import postgres from "postgres";
import { type Dump, loadDump } from "@/tests/fixtures/upgrade/dump.ts";
import { readPacked } from "@/tests/fixtures/upgrade/files.ts";
import { createDatabase } from "@/tests/support/postgres.ts";
import { runUsher, spawnUsher } from "@/tests/support/process.ts";
import { releasedOrders } from "./upgrade_data.ts";

const TARGET_SECONDS = 120;

async function timed<T>(what: string, work: () => Promise<T>): Promise<[T, number]> {
  const startMs = performance.now();
  const result = await work();
  const seconds = (performance.now() - startMs) / 1000;
  console.log(`${what}: ${seconds.toFixed(1)} s`);
  return [result, seconds];
}

const { values } = parseArgs({ args: Deno.args, options: { orders: { type: "string", default: "200000" } } });
const orders = Number(values.orders);
if (!Number.isInteger(orders / 100) || orders <= 0) throw new Error("--orders must be a multiple of 100.");

await using stack = new AsyncDisposableStack();
const { url } = stack.use(await createDatabase());
const sql = stack.adopt(postgres(url, { max: 1, onnotice() {} }), (sql) => sql.end());

await timed(`Building ${orders.toLocaleString("en")} orders as release 0.1.0 stores them`, async () => {
  const dump = readPacked<Dump>("0.1.0", "database");
  // Of the release's database only the schema is wanted, and pg-boss's record of it.
  const tables = dump.tables.filter(({ name }) => /^(migrations|pgboss\.(version|queue))$/.test(name));
  await loadDump(url, { ...dump, tables, sequences: [] }, releasedOrders(orders));
  await sql`vacuum analyze`;
  await sql`checkpoint`;
});

const settings = { DATABASE_URL: url, PORT: "0", DEMO: "false" };
const [usher, seconds] = await timed(
  "From start to ready, with the upgrade",
  () => spawnUsher(settings, "bin/usher.js"),
);
await usher.stop();
console.log(usher.output.stderr.trim());

const [audit] = await timed("usher audit", () => runUsher(["audit"], settings));
if (audit.code !== 0) throw new Error(`The audit failed:\n${audit.stdout}${audit.stderr}`);
console.log(
  `Target of ${TARGET_SECONDS} s for 200,000 orders: ${
    orders < 200_000 ? "not tried" : seconds < TARGET_SECONDS ? "met" : "missed"
  }`,
);
