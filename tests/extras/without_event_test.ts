import assert from "node:assert/strict";
import { placeWithoutHolds } from "@/lib/checkout/place_without_holds.ts";
import { NO_EVENT } from "@/lib/ledger/line.ts";
import { derivedId } from "@/lib/platform/ids.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";

Deno.test("an order may have no event and no hold", async () => {
  await using house = await openHouse();
  const { services } = house;
  const place = () =>
    services.db.transaction({}, (tx) =>
      placeWithoutHolds(tx, services, {
        ...{ orderId: derivedId(NO_EVENT, "twice"), name: "Ada", email: "ada@example.org", language: "en" },
        ...{ channel: "web", currency: "EUR", testMode: true },
        extras: [{ kind: "donation", amount: 700 }],
        terms: () => ({ method: "test" }),
      }));
  const placed = await Promise.all([place(), place()]);
  assert.deepEqual(placed.map(({ created }) => created).sort(), [false, true]);
  const { id, reference } = placed[0].order;
  const order = bodyOf(await house.api("GET", `/orders/${id}`), 200);
  assert.deepEqual([order.eventId, order.lines[0].eventId, order.total, order.status], [
    null,
    null,
    700,
    "paid",
  ]);
  const { items } = bodyOf(await house.staffApi("GET", `/orders?q=${reference}`), 200);
  assert.deepEqual([items[0].event, items[0].events], [null, []]);
  const lines = [order.lines[0].id];
  assert.equal(
    bodyOf(await house.staffApi("POST", `/orders/${id}/refunds`, { lines }), 201).status,
    "refunded",
  );
  await house.assertInvariants();
});
