import assert from "node:assert/strict";
import { ownedDatabase } from "../backup/helpers.ts";
import { runUsher } from "../support/process.ts";
import { BACKUP } from "./released.ts";

Deno.test("`usher restore` upgrades the backup as it is, for a role that only owns its database, and shows progress", async () => {
  await using database = await ownedDatabase();
  const { code, stderr } = await runUsher(["restore", BACKUP], { DATABASE_URL: database.url });
  assert.equal(code, 0, stderr);
  assert.match(stderr, /Upgrading the orders, step 8 of 8/);
});
