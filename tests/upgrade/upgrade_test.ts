import assert from "node:assert/strict";
import { finishPending, finishQueued } from "./finishing.ts";
import { readAgain } from "./reading.ts";
import { openReleased, openUpgraded, SOURCES } from "./released.ts";
import { runAsShows } from "./shows.ts";
import { tradeOn } from "./trading_on.ts";

for (const source of SOURCES) {
  Deno.test(`after the upgrade of release 0.1.0's ${source}`, async (t) => {
    await using data = await openReleased(source);
    await using upgraded = await openUpgraded(data);
    await t.step("English alone is offered", async () => {
      const { text } = await upgraded.house.request("/?lang=de", { headers: { "accept-language": "de" } });
      assert.match(text, /<html lang="en">/);
      assert.deepEqual((await upgraded.house.api("GET", "/languages")).body.offered, ["en"]);
    });
    for (const part of [readAgain, finishQueued, finishPending, runAsShows, tradeOn]) {
      await part(t, upgraded);
      await t.step(`the audit passes after ${part.name}`, () => upgraded.house.assertInvariants());
    }
  });
}
