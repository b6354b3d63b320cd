import assert from "node:assert/strict";
import { createToken } from "@/lib/staff/tokens.ts";
import { createVenue } from "@/lib/venues/venues.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { signIn } from "../support/staff.ts";
import { fetchEvent, formOf } from "./support.ts";

Deno.test("a manager who is confined to an event sees no other venue, and cannot move it to one", async () => {
  await using house = await openHouse();
  const { db } = house.services;
  const event = await house.addEvent();
  const plan = gridPlan(1, 2);
  for (const seat of plan.seats) seat.category = `Royal box ${seat.number}`;
  const other = await createVenue(db, TESTER, { name: "Summer Pavilion", plan });
  const headers = { cookie: (await signIn(house, "manager", [event.id])).cookie };
  const path = `/admin/events/${event.slug}`;
  const post = async (fields: object) => {
    const body = new FormData();
    for (const [name, value] of Object.entries({ ...await formOf(house, event.id), ...fields })) {
      body.set(name, value);
    }
    return await house.request(path, { method: "POST", headers, body });
  };

  const [form, moved] = [await house.request(path, { headers }), await post({ venueId: `${other.id}` })];
  assert.deepEqual([form.status, moved.status], [200, 403]);
  for (const { text } of [form, moved]) {
    assert.match(text, /Test Hall/);
    assert.doesNotMatch(text, /Summer Pavilion|Royal box/);
  }
  assert.equal((await post({ title: "Renamed" })).status, 303);

  const token = await createToken(db, TESTER, { name: "confined", role: "manager", eventIds: [event.id] });
  const change = { version: (await fetchEvent(house, event)).version, venueId: other.id };
  assertRefused(await house.api("PATCH", `/events/${event.slug}`, change, { token }), 403, "forbidden");
  bodyOf(await house.staffApi("PATCH", `/events/${event.slug}`, change), 200);

  await house.sql`update shows set venue_id = ${event.venueId}`;
  assert.equal((await house.post(`${path}/reset`, { field: "venueId" }, { headers })).status, 403);
});
