import assert from "node:assert/strict";
import { backUp } from "@/lib/backup/backup.ts";
import { houseOn, ownedDatabase, restoreInto, scratchFolder } from "../backup/helpers.ts";
import { bodyOf } from "../support/client.ts";
import { openSteps, Steps, ticketIds } from "./steps.ts";

Deno.test("money that left after a backup does not leave again after the restore", async (t) => {
  await using scratch = await scratchFolder();
  await using before = await openSteps();
  const { house, stripe } = before;
  const [event, doomed, doomedLater] = [
    await before.addEvent(),
    await before.addEvent(),
    await before.addEvent(),
  ];
  const queued = await before.buyByCard(event, [1, 2]);
  const repeated = await before.buyByCard(event, [3, 4]);
  const untouched = await before.buyByCard(event, [5, 6]);
  const cancelled = await before.buyByCard(doomed, [1]);
  const cancelledLater = await before.buyByCard(doomedLater, [1]);
  const firstTicket = { tickets: ticketIds(repeated).slice(0, 1) };

  await house.services.jobs.stop();
  bodyOf(await house.staffApi("POST", `/orders/${queued.id}/refunds`, { amount: 1000 }), 201);
  bodyOf(await house.staffApi("POST", `/events/${doomed.slug}/cancellation`, {}), 202);
  await backUp(house.services.db, scratch.path("backup"));
  assert.equal(stripe.refunds.length, 0);
  {
    await using worker = await house.twin();
    const later = new Steps(worker, stripe);
    await later.refund(repeated, firstTicket);
    await later.cancel(doomedLater);
  }
  assert.equal(stripe.refunded(), 1000 + 3 * 2500);
  stripe.forgetIdempotencyKeys();

  await using database = await ownedDatabase();
  await restoreInto(database.url, scratch.path("backup"));
  await using restored = await houseOn(database.url, stripe.settings);
  const after = new Steps(restored, stripe);
  await after.settle();

  await t.step("a refund that had not been tried yet", async () => {
    assert.deepEqual([stripe.refunded(queued), (await restored.order(queued)).refunded], [1000, 1000]);
  });

  await t.step("the refunds of a cancellation that had not been worked through", async () => {
    assert.deepEqual([stripe.refunded(cancelled), await after.owed(cancelled)], [2500, [0]]);
    assert.equal((await restored.order(cancelled)).refunded, 2500);
  });

  await t.step("a ticket's refund that the backup lacks, and that staff ask for again", async () => {
    await after.refund(repeated, firstTicket);
    assert.deepEqual([stripe.refunded(repeated), await after.owed(repeated)], [2500, [0]]);
    assert.equal((await restored.order(repeated)).refunded, 2500);
  });

  await t.step("a cancellation that the backup lacks, and that staff make again", async () => {
    await after.cancel(doomedLater);
    assert.deepEqual([stripe.refunded(cancelledLater), await after.owed(cancelledLater)], [2500, [0]]);
    assert.equal((await restored.order(cancelledLater)).refunded, 2500);
  });

  await t.step("but new refunds go out, also two of one amount", async () => {
    await after.refund(untouched, { amount: 1000 });
    await after.refund(untouched, { amount: 1000 });
    assert.equal(stripe.refunded(untouched), 2000);
  });

  await restored.assertInvariants();
});
