import assert from "node:assert/strict";
import { sendReminders } from "@/lib/renewals/background.ts";
import { createSeason } from "@/lib/seasons/save_season.ts";
import { seasonSchema } from "@/lib/seasons/season.ts";
import { getSeasonOffer } from "@/lib/seasons/season_offer.ts";
import { sellHolds } from "@/lib/box_office/sell.ts";
import { holdPlaces } from "@/lib/inventory/hold_places.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { settled } from "../support/outbox.ts";
import { signIn } from "../support/staff.ts";

Deno.test("renewal", async (t) => {
  await using house = await openHouse({ SWEEP_SECONDS: "1" });
  const { services, sql } = house;
  const venueId = await house.addVenue();
  const nights = [];
  for (const day of [1, 2, 3, 4, 5]) {
    const later = { allowOffline: true, offlineInstructions: "By transfer." };
    nights.push(await house.addEvent({ venueId, startsAt: `2091-03-0${day}T19:00`, ...later }));
  }
  const [first, second, third] = nights.slice(2);
  const addSeason = (slug: string, events: { slug: string }[], amount: number, status: string) => {
    const prices = [{ category: "*", amount }, { category: "*", name: "Senior", amount: amount / 2 }];
    const input = { slug, title: slug, events: events.map(({ slug }) => slug), prices, status };
    return createSeason(services, TESTER, seasonSchema.parse(input));
  };
  const last = await getSeasonOffer(services, await addSeason("last", nights.slice(0, 2), 4000, "on_sale"));
  await addSeason("next", [first, second, third], 6000, "draft");
  const names = ["ada", "ben", "cy", "dee", "eve", "fay", "gus"];
  for (const [at, name] of names.entries()) {
    const held = await holdPlaces(services, last, { seats: [2 * at + 1, 2 * at + 2] }, "staff");
    assert.ok(!(held instanceof Refusal));
    await sellHolds(services, TESTER, [held.hold.id], {
      payment: "cash",
      name,
      email: name === "dee" ? "" : `${name}@example.org`,
      concessions: [{ seatId: 2 * at + 2, name: "Senior" }],
    });
  }
  await house.buy(second, [14]);

  const offer = (until = "2091-01-31") =>
    house.staffApi("POST", "/seasons/next/renewals", { from: "last", until });
  const list = async () => bodyOf(await house.staffApi("GET", "/seasons/next/renewals"), 200);
  const of = async (name: string) =>
    (await list()).items.find((item: { name: string }) => item.name === name);
  const mailsTo = async (name: string) => {
    await settled(house);
    const rows = await sql`
      select subject from kept_mail where recipient = ${`${name}@example.org`} and content::text like '%/renewals/%' order by id`;
    return rows.map(({ subject }) => subject);
  };
  const isFree = async (seat: number) => (await house.tryHold(third, [seat])).status === 201;
  const renew = async (name: string, fields: object) =>
    house.api("POST", `/renewals/${(await of(name)).id}/checkout`, fields);

  await t.step("each subscriber's seats are held, and a repeat mails nobody again", async () => {
    assert.equal((await offer("2001-01-01")).status, 422);
    for (const answer of [...await Promise.all([offer(), offer()]), await offer("2091-02-01")]) {
      assert.deepEqual(bodyOf(answer, 201), { offered: 13, unplaced: 1 });
    }
    assertRefused(await house.tryHold(first, [1]), 409, "seat_taken");
    assert.deepEqual(await mailsTo("ada"), ["[TEST] Renew your season ticket: next"]);
    const { reason, eventId } = (await of("gus")).seats[1];
    assert.deepEqual([reason, eventId], ["sold", second.id]);
    await house.assertInvariants();
  });

  await t.step("the link renews with last season's concessions, before the season is on sale", async () => {
    const { id, holdId } = await of("ada");
    assert.match((await house.request(`/renewals/${id}`)).text, /Order and pay .?90\.00/);
    assertRefused(await renew("ada", { payment: "test_decline" }), 402, "payment_declined");
    const fields = { name: "ada", email: "ada@example.org", payment: "test", expectedTotal: "9000" };
    assert.equal(
      (await house.post(`/renewals/${id}`, { ...fields, holdId, "price-2": "Senior" })).status,
      303,
    );
    assert.equal(bodyOf(await renew("ada", { payment: "test" }), 200).tickets.length, 6);
    assert.equal((await of("ada")).status, "renewed");
  });

  await t.step("their own seats stay theirs until they have paid for others", async () => {
    const { id } = await of("ben");
    assert.equal((await house.request(`/renewals/${id}/seats`)).status, 200);
    assert.equal((await house.post(`/renewals/${id}/seats`, [["seat", "31"], ["seat", "32"]])).status, 303);
    assert.equal(await isFree(3), false);
    const order = bodyOf(await renew("ben", { payment: "test", holdId: (await of("ben")).otherHoldId }), 201);
    assert.deepEqual([order.total, (await of("ben")).status, await isFree(3)], [9000, "moved", true]);
  });

  await t.step("a payment that lapses leaves the offer standing", async () => {
    const order = bodyOf(await renew("cy", { payment: "offline" }), 201);
    const [{ soonest }] = await sql`select min(held_until) as soonest from places where owner = ${order.id}`;
    assert.equal(soonest.toISOString(), (await of("cy")).until);
    await house.assertInvariants();
    await sql`update orders set pay_by = now() - interval '10 minutes' where id = ${order.id}`;
    await eventually(async () => (await of("cy")).status === "offered");
    assert.equal(await isFree(5), false);
  });

  await t.step("the counter renews for somebody with no address, and declines for another", async () => {
    const options = { headers: { cookie: (await signIn(house, "box_office")).cookie } };
    const { id, holdId } = await of("dee");
    assert.match((await house.request("/admin/renewals?show=no_address", options)).text, /dee/);
    assert.match((await house.request(`/admin/renewals/${id}`, options)).text, /Renew for .?90\.00/);
    const fields = { holdId, payment: "cash", expectedTotal: "9000", "price-8": "Senior" };
    assert.equal((await house.post(`/admin/renewals/${id}`, fields, options)).status, 303);
    await house.post(`/admin/renewals/${(await of("eve")).id}`, { intent: "decline" }, options);
    bodyOf(await offer(), 201);
    assert.deepEqual([(await of("dee")).status, (await of("eve")).status], ["renewed", "declined"]);
    assert.equal(await isFree(9), true);
  });

  await t.step("those who have not answered get one reminder", async () => {
    await sql`update renewals set remind_at = now()`;
    await Promise.all([sendReminders(services), sendReminders(services)]);
    bodyOf(await offer(), 201);
    assert.equal((await sql`select from renewals where remind_at is not null`).length, 0);
    assert.deepEqual([(await mailsTo("ada")).length, (await mailsTo("fay")).length], [1, 2]);
  });

  await t.step("an offer outlives a cancelled night, at the price of the rest", async () => {
    bodyOf(await house.staffApi("POST", `/events/${first.slug}/cancellation`, {}), 202);
    const order = bodyOf(await renew("cy", { payment: "test" }), 201);
    assert.deepEqual([order.total, order.tickets.length], [6000, 4]);
  });

  await t.step("at the deadline the rest go on sale", async () => {
    bodyOf(await offer(new Date(Date.now() + 2000).toISOString()), 201);
    await eventually(() => isFree(11));
    assertRefused(await renew("fay", { payment: "test" }), 410, "offer_ended");
    assert.equal((await list()).byStatus.lapsed, 2);
    const page = await house.request("/admin/seasons/next/renewal", {
      headers: { cookie: (await signIn(house, "manager")).cookie },
    });
    assert.match(page.text, /Already sold/);
  });

  await house.assertInvariants();
});
