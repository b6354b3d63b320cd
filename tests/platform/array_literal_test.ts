import assert from "node:assert/strict";
import postgres from "postgres";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import { createDatabase } from "../support/postgres.ts";

Deno.test("an array written as a literal arrives as it was", async () => {
  await using database = await createDatabase();
  const sql = postgres(database.url, { max: 1 });
  try {
    for (const values of [[], ["2001:db8:0:0::/64", null, "null", "", 'a "b", {c} \\']]) {
      assert.deepEqual((await sql`select to_json(${arrayLiteral(values)}::text[]) as same`)[0].same, values);
    }
    assert.deepEqual((await sql`select to_json(${arrayLiteral([1, null, -2])}::int[]) as same`)[0].same, [
      1,
      null,
      -2,
    ]);
  } finally {
    await sql.end();
  }
});
