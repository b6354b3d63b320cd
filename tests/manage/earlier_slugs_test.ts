import assert from "node:assert/strict";
import { freeSlug } from "@/lib/events/editing/slugs.ts";
import { doorOf } from "../door/door.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";

Deno.test("an event whose slug has changed", async (t) => {
  await using house = await openHouse();
  const event = await house.addEvent({ slug: "first", waitingRoom: true });
  const change = async (slug: string, fields: object) => {
    const { version } = bodyOf(await house.staffApi("GET", `/events/${slug}`), 200);
    bodyOf(await house.staffApi("PATCH", `/events/${slug}`, { version, ...fields }), 200);
  };
  const whereTo = async (path: string, init?: RequestInit) => {
    const { status, headers } = await house.request(path, init);
    return [status, headers.get("location")];
  };
  const joined = await house.post("/events/first/queue", {});
  const place = joined.headers.getSetCookie()[0].split(";")[0];
  await change("first", { slug: "second" });
  await change("first", { slug: "third", waitingRoom: false });

  await t.step("redirects buyers' pages from every earlier one, and browsers do not keep that", async () => {
    assert.deepEqual(await whereTo("/events/first?section=0"), [301, "/events/third?section=0"]);
    assert.deepEqual(await whereTo("/events/second/waitlist"), [301, "/events/third/waitlist"]);
    assert.deepEqual(await whereTo("/events/first", { method: "POST" }), [308, "/events/third"]);
    assert.equal((await house.request("/events/first")).headers.get("cache-control"), "no-store");
  });

  await t.step("keeps a buyer's place in the queue", async () => {
    const { headers } = await house.request("/events/first/queue", { headers: { cookie: place } });
    assert.ok(headers.getSetCookie()[0].startsWith(`${place}; Path=/events/third;`));
  });

  await t.step("answers the API and an open door under them", async () => {
    assert.equal(bodyOf(await house.api("GET", "/events/second"), 200).slug, "third");
    const { tickets: [{ code }] } = await house.buy(event, [1]);
    assert.equal((await (await doorOf(house, event)).call("scans", { code })).objection, null);
  });

  await t.step("gives one up only to an event that asks for it", async () => {
    assert.equal(await freeSlug(house.sql, "First", "2031-02-14T19:30"), "first-2031-02-14");
    await house.addEvent({ slug: "first" });
    assert.deepEqual(await whereTo("/events/first"), [200, null]);
    await change("first", { slug: "other" });
    assert.deepEqual(await whereTo("/events/first"), [301, "/events/other"]);
    await change("other", { status: "draft" });
    assert.deepEqual(await whereTo("/events/first"), [404, null]);
    await change("third", { slug: "second" });
    assert.deepEqual(await whereTo("/events/second"), [200, null]);
    assert.deepEqual(await whereTo("/events/third"), [301, "/events/second"]);
  });
});
