import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { openEmbedded } from "@/lib/platform/embedded/server.ts";
import { migratedDatabase } from "../support/house.ts";
import { runUsher } from "../support/process.ts";
import { connect, scratchFolder } from "./helpers.ts";

Deno.test("audit and backup", async (t) => {
  await using scratch = await scratchFolder();
  await using database = await migratedDatabase();
  const file = scratch.path("last-night.usher");
  await Deno.writeTextFile(file, "good");
  const both = (settings: Record<string, string>) =>
    Promise.all([["audit"], ["backup", file]].map((args) => runUsher(args, settings)));

  await t.step("refuse a mistyped DATA_DIR, make no database, and leave last night's file", async () => {
    for (const { code, stderr } of await both({ DATA_DIR: scratch.path("dta"), DATABASE_URL: "" })) {
      assert.equal(code, 1);
      assert.match(stderr, /no database in .*dta.*Check DATA_DIR/);
    }
    assert.deepEqual([existsSync(scratch.path("dta")), await Deno.readTextFile(file)], [false, "good"]);
  });

  await t.step("refuse a database that only a command has used", async () => {
    for (const { stderr } of await both({ DATABASE_URL: database.url })) {
      assert.match(stderr, new RegExp(`"${database.name}" at .* was never served or restored`));
    }
    assert.equal(await Deno.readTextFile(file), "good");
  });

  await t.step("say which database they used, and what they counted", async () => {
    await using platform = connect(database.url);
    await platform.db.sql`insert into secrets (name, value) values ('first start', now()::text)`;
    for (const { code, stdout } of await both({ DATABASE_URL: database.url })) {
      assert.equal(code, 0);
      assert.match(
        stdout,
        new RegExp(`Used the database "${database.name}" at .*: 0 events, 0 orders, 0 tickets`),
      );
    }
  });
});

Deno.test("a data folder of another major version of PostgreSQL is refused, with the steps to take", async () => {
  await using scratch = await scratchFolder();
  await Deno.mkdir(scratch.path("postgres", "cluster"), { recursive: true });
  for (
    const [version, advice] of [[14, /PostgreSQL 14.*\(1\).*usher backup.*usher restore/], [
      99,
      /newer Usher/,
    ]] as const
  ) {
    await Deno.writeTextFile(scratch.path("postgres", "cluster", "PG_VERSION"), `${version}\n`);
    await assert.rejects(openEmbedded(scratch.folder), advice);
  }
});
