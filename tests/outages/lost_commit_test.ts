import assert from "node:assert/strict";
import { orderMailSender } from "@/lib/mail/order_mail.ts";
import { assertRefused } from "../support/client.ts";
import { migratedDatabase } from "../support/house.ts";
import { openHouseOn } from "./house.ts";
import { DatabaseProxy } from "./proxy.ts";

Deno.test("when the answer to every COMMIT is lost", async (t) => {
  await using database = await migratedDatabase();
  await using proxy = await DatabaseProxy.to(database);
  await using house = await openHouseOn(proxy.url);
  const order = await house.buy(await house.addEvent(), [1]);
  proxy.atCommit = () => "after";

  await t.step("a mail that cannot read its order fails, so that its job is tried again", async () => {
    const mail = { topic: "order.paid", eventId: order.eventId, orderId: order.id, messageId: "lost" };
    const job = { id: "lost", attempt: 1, stopping: new AbortController().signal };
    await assert.rejects(orderMailSender(house.services)(mail, job));
  });

  await t.step("a read does not say that something may have been saved", async () => {
    assertRefused(await house.api("GET", `/orders/${order.id}`), 503, "unavailable");
  });

  await t.step("a write says so, and happens once however often it is repeated", async () => {
    // The route reads the order first, and would get no further.
    proxy.atCommit = (readOnly) => readOnly ? undefined : "after";
    const options = { headers: { "idempotency-key": "once" } };
    const refund = () => house.staffApi("POST", `/orders/${order.id}/refunds`, { amount: 100 }, options);
    assertRefused(await refund(), 503, "outcome_unknown");
    proxy.atCommit = () => undefined;
    assert.equal((await refund()).body.refunded, 100);
  });
});
