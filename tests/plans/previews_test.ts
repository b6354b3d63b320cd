import assert from "node:assert/strict";
import { english } from "@/lib/i18n/english.ts";
import { parseConfig } from "@/lib/platform/config.ts";
import { migrate, readMigrations } from "@/lib/platform/migrate.ts";
import { createPlatform } from "@/lib/platform/platform.ts";
import { getPreview, getSettledPreview } from "@/lib/venues/previews.ts";
import { uploadPlan } from "@/lib/venues/read_preview.ts";
import { openHouse, TEST_SETTINGS, TESTER } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { createDatabase } from "../support/postgres.ts";

Deno.test("a preview keeps its warnings as messages, with the file's text among their values", async () => {
  await using house = await openHouse();
  const bytes = new TextEncoder().encode("section,row,seat,{colour}\nStalls,A,1,red");
  const preview = { bytes, venueId: null, venueVersion: null, name: "Hall", pasted: "" };
  const { warnings } = await getPreview(house.services, await uploadPlan(house.services, TESTER, preview));
  assert.deepEqual(warnings[0].values, {
    kind: { id: "These columns were ignored" },
    examples: '"{colour}"',
  });
  assert.deepEqual(warnings.map((warning) => english(warning)), ['These columns were ignored: "{colour}".']);
});

Deno.test("previews whose warnings were stored as sentences read the same after the upgrade", async () => {
  await using database = await createDatabase();
  const platform = createPlatform(parseConfig(TEST_SETTINGS), database.url, false);
  const { db } = platform;
  await using _ = { [Symbol.asyncDispose]: () => db.close() };
  const migrations = await readMigrations();
  await migrate(db, migrations.filter(({ name }) => name < "013"));
  const stored = new Map<string, string[]>();
  for (const sentences of [[], ['These columns were ignored: "{it\'s}"; "\\x41".', "Ylä <b>."]]) {
    const [{ id }] = await db.sql<{ id: string }[]>`
      insert into plan_previews (name, data, warnings, pasted)
      values ('Hall', ${JSON.stringify(gridPlan(1, 1))}::text::json, ${sentences}::text[], '') returning id`;
    stored.set(id, sentences);
  }
  await migrate(db, migrations);
  for (const [id, sentences] of stored) {
    const { warnings } = await getPreview(platform, id);
    assert.deepEqual(warnings.map((warning) => english(warning)), sentences);
    assert.equal((await getSettledPreview(platform, id)).plan.placeCount, 1);
  }
});
