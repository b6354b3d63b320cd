import { finishPending, finishQueued } from "./finishing.ts";
import { readAgain } from "./reading.ts";
import { openReleased, openUpgraded, SOURCES } from "./released.ts";
import { runAsShows } from "./shows.ts";
import { tradeOn } from "./trading_on.ts";

for (const source of SOURCES) {
  Deno.test(`after the upgrade of release 0.1.0's ${source}`, async (t) => {
    await using data = await openReleased(source);
    await using upgraded = await openUpgraded(data);
    for (const part of [readAgain, finishQueued, finishPending, runAsShows, tradeOn]) {
      await part(t, upgraded);
      await t.step(`the audit passes after ${part.name}`, () => upgraded.house.assertInvariants());
    }
  });
}
