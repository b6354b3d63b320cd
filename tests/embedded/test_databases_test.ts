import assert from "node:assert/strict";
import postgres from "postgres";
import { adminUrl, createDatabase, ensureTemplate } from "../support/postgres.ts";

Deno.test("a template is prepared once, even after a failure, and its copies hold its tables", async () => {
  const key = crypto.randomUUID();
  let preparations = 0;
  const prepare = async (url: string): Promise<void> => {
    preparations++;
    await using sql = postgres(url);
    await sql`create table seeded as select 7 as n`;
  };
  await assert.rejects(ensureTemplate(key, () => Promise.reject(new Error("broken"))), /broken/);
  const [template] = await Promise.all([ensureTemplate(key, prepare), ensureTemplate(key, prepare)]);
  await using copy = await createDatabase(template);
  await using admin = postgres(await adminUrl());
  await admin`drop database ${admin(template)}`;
  await using sql = postgres(copy.url);
  assert.equal((await sql`select n from seeded`)[0].n, 7);
  assert.equal(preparations, 1);
});
