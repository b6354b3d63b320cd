import { join } from "node:path";
import postgres from "postgres";
import { breach, type Closing, type Violation } from "./checker/history.ts";
import { readClosing } from "./closing.ts";
import type { Bill } from "./programme.ts";
import type { World } from "./world.ts";

const broken = breach("restore");

/** What a restore is meant to change: it notes its own time, holds document numbers, and counts reports again. */
const ROWS_TO_COMPARE: Record<string, string> = {
  secrets: "(select * from secrets where name <> 'restored at')",
  document_series: "(select to_jsonb(s) - 'confirmed' from document_series s where last_number > 0)",
};
const NOT_COMPARED = ["migrations", "report_refresh", "report_figures", "add_on_figures", "counted_events"];

/**
 * Stops Usher, backs it up, and restores that into an empty database. Every table must have the same rows, and a
 * server on it must show staff the same. `usher audit` must pass on both.
 */
export async function checkRestore(world: World, bills: Bill[], closing: Closing): Promise<Violation[]> {
  await world.killAll();
  const { cluster } = world;
  const file = join(world.folder, "closing.usher");
  const copy = Object.assign(new URL(cluster.url), { pathname: "restored" }).href;
  const violations: Violation[] = [];
  async function run(promise: string, args: string[], url?: string) {
    const { code, stdout, stderr } = await world.usher(args, url);
    if (code !== 0) {
      violations.push(breach(promise)(`usher ${args[0]} passes`, `${stdout}${stderr}`.slice(0, 2_000)));
    }
    return code === 0;
  }
  await cluster.query("create database restored");
  const [, restored] = await Promise.all([
    run("audit", ["audit"]),
    run("restore", ["backup", file]).then((made) => made && run("restore", ["restore", file], copy)),
  ]);
  if (!restored) return violations;

  const [before, after] = await Promise.all([digestTables(cluster.url), digestTables(copy)]);
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    if (before.get(name) === after.get(name)) continue;
    violations.push(
      broken("every table has the same rows", `${name}: ${before.get(name)}, then ${after.get(name)}`),
    );
  }
  await Promise.all([world.startProcess(copy), violations.length === 0 && run("restore", ["audit"], copy)]);
  const again = await readClosing(world.clients()[0], bills);
  for (const part of Object.keys(closing) as (keyof Closing)[]) {
    const [first, second] = [closing, again].map((each) => each[part].map((item) => JSON.stringify(item)));
    const index = (first.length > second.length ? first : second).findIndex((_, at) =>
      first[at] !== second[at]
    );
    if (index >= 0) {
      violations.push(broken("staff are shown the same", `${first[index]}, then ${second[index]}`));
    }
  }
  return violations;
}

async function digestTables(url: string) {
  const sql = postgres(url, { max: 1 });
  try {
    const digests = new Map<string, string>();
    for (const { name } of await sql`select tablename as name from pg_tables where schemaname = 'public'`) {
      if (NOT_COMPARED.includes(name)) continue;
      const [{ count, digest }] = await sql.unsafe(
        `select count(*), sum(hashtextextended(row::text, 0)) as digest from ${
          ROWS_TO_COMPARE[name] ?? `"${name}"`
        } row`,
      );
      digests.set(name, `${count} rows, digest ${digest}`);
    }
    return digests;
  } finally {
    await sql.end();
  }
}
