import assert from "node:assert/strict";
import { getEventById } from "@/lib/events/find_event.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { openHouse } from "../support/house.ts";
import { addRenewal } from "./support.ts";

Deno.test("a rehearsed renewal", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, SWEEP_SECONDS: "1" });
  const { id, slug } = await addRenewal(house, await house.addVenue(), "Great Evenings");
  const read = async () => bodyOf(await house.api("GET", `/renewals/${id}`), 200);

  await t.step("keeps its seats until the deadline through a card payment that is abandoned", async () => {
    const order = bodyOf(await house.api("POST", `/renewals/${id}/checkout`, { payment: "stripe" }), 201);
    const ends = await house.sql`select distinct held_until from places where owner = ${order.id}`;
    assert.deepEqual(ends.map(({ heldUntil }) => heldUntil.toISOString()), [(await read()).until]);
    const left = await house.post(`/orders/${order.id}/payment`, { intent: "cancel" });
    const back = await house.request(left.headers.get("location")!);
    assert.equal(back.headers.get("location"), `/renewals/${id}`);
    assert.equal((await read()).status, "offered");
    await house.assertInvariants();
  });

  await t.step("is forgotten on going live", async () => {
    const nights = await house.sql`
      select event_id from season_nights join seasons on id = season_id where slug = ${slug}`;
    for (const { eventId } of nights) {
      const { slug, version } = await getEventById(house.services, eventId);
      bodyOf(await house.staffApi("PATCH", `/events/${slug}`, { version, testMode: false }), 200);
    }
    await eventually(async () => (await house.api("GET", `/renewals/${id}`)).status === 404);
    assert.equal((await house.sql`select from places where state = 'held'`).length, 0);
    await house.assertInvariants();
  });
});
