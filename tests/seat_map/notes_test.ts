import assert from "node:assert/strict";
import { idsOf } from "@/tests/changes/helpers.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { mailTo } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { PNG } from "@/tests/support/outbox.ts";
import { gridPlan } from "@/tests/support/plans.ts";
import { readPdf } from "@/tests/support/read_pdf.ts";
import { signIn } from "@/tests/support/staff.ts";

const NOTE = "Pillar <b>in view</b>";
const ESCAPED = /Pillar &lt;b(>|&gt;)in view/;

Deno.test("notes on seats and photos of sections", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const plan = gridPlan(3, 4);
  plan.seats[0].accessible = true;
  plan.standing.push({
    section: "Floor",
    category: "Floor",
    capacity: 3,
    x: 0,
    y: 300,
    width: 90,
    height: 60,
  });
  const event = await house.addEvent({ plan });
  const venue = `/venues/${event.venueId}`;
  const headers = { cookie: (await signIn(house)).cookie };
  const page = async (path: string) => (await house.request(path, { headers })).text;
  const note = (note: string, ...places: object[]) =>
    house.staffApi("POST", `${venue}/seat-notes`, { note, places });
  const photo = (section: string, path = venue) =>
    house.request(`/api/v1${path}/section-photos?section=${section}`, {
      method: "PUT",
      token: house.token,
      body: PNG,
    });
  const noted = async () =>
    Object.fromEntries(
      bodyOf(await house.api("GET", `/events/${event.slug}/seats`), 200).items
        .flatMap(({ id, note }: { id: number; note?: string }) => note ? [[id, note]] : []),
    );
  const imageCount = async () => (await house.sql`select from images`).length;

  await t.step("reach an event on sale, and a later note replaces an earlier one", async () => {
    assert.deepEqual(await noted(), {});
    bodyOf(await note("Old", { section: "Stalls", row: "A" }, { section: "Floor" }), 200);
    bodyOf(await note("", { section: "Stalls", row: "A", numbers: ["3", "4"] }), 200);
    assert.deepEqual(
      bodyOf(await note(NOTE, { section: "Stalls", row: "A", numbers: ["1", "2"] }), 200).items,
      [
        { note: NOTE, places: [{ section: "Stalls", row: "A", numbers: ["1", "2"] }] },
        { note: "Old", places: [{ section: "Floor" }] },
      ],
    );
    assert.deepEqual(await noted(), { 1: NOTE, 2: NOTE, 13: "Old", 14: "Old", 15: "Old" });
  });

  await t.step("name what is wrong, and change nothing", async () => {
    const before = await noted();
    const unknown = await note("New", { section: "Stalls", row: "B" }, { section: "Stalls", row: "Z" });
    assertRefused(unknown, 422, "invalid_input");
    assert.match(unknown.text, /Stalls has no row Z/);
    assert.match((await note("x".repeat(81), { section: "Stalls" })).text, /at most 80 characters/);
    assert.match((await photo("Gods")).text, /no section called Gods/);
    assert.deepEqual(await noted(), before);
  });

  await t.step(
    "are seen before paying, and the note and wheelchair label on every form of ticket",
    async () => {
      await photo("Stalls");
      const [{ imageUrl }] = bodyOf(await photo("Stalls"), 200).items;
      assert.equal(await imageCount(), 1);
      const hold = await house.hold(event, [1]);
      for (const path of [`/events/${event.slug}`, `/holds/${hold.id}`]) {
        const text = await page(path);
        assert.match(text, ESCAPED, path);
        assert.ok(text.includes(`<img src="${imageUrl}?`), path);
      }
      const checkout = await page(`/holds/${hold.id}`);
      const order = bodyOf(await house.tryCheckout(hold), 201);
      const pages = [`/orders/${order.id}`, `/admin/orders/${order.reference}/print`];
      for (const text of [checkout, ...await Promise.all(pages.map(page))]) {
        assert.match(text, /Wheelchair place · Pillar &lt;b/);
      }
      assert.ok((await mailTo(house, order.email)).text.includes(`Wheelchair place · ${NOTE}`));
      const pdf = await (await fetch(`${house.url}/orders/${order.id}/tickets.pdf`)).bytes();
      assert.match(JSON.stringify(await readPdf(pdf)), /Wheelchair place · Pillar/);
    },
  );

  await t.step("make way among the suggestions, and reach a friend who is given the tickets", async () => {
    const other = await house.addEvent({ plan });
    const places = [{ section: "Stalls", row: "A" }];
    bodyOf(await house.staffApi("POST", `/venues/${other.venueId}/seat-notes`, { note: NOTE, places }), 200);
    const { suggestions } = bodyOf(await house.request(`/events/${other.slug}/advice?count=1`), 200);
    assert.match(suggestions[0].name, /^Row B/);
    assert.ok(suggestions[1].terms.includes(NOTE));

    const order = await house.buy(other, [1, 2]);
    const friend = { name: "Bo", email: "bo@example.org", tickets: idsOf(order) };
    bodyOf(await house.api("POST", `/orders/${order.id}/transfers`, friend), 201);
    const { text } = await mailTo(house, friend.email);
    assert.ok(text.includes("Stalls A 1: Wheelchair place") && text.includes(`Stalls A 1–2: ${NOTE}`), text);
  });

  await t.step("are set on the admin page, which keeps the chosen seats after a refusal", async () => {
    const post = (fields: string[][]) =>
      house.post(`/admin${venue}/notes`, [["planId", String(event.planId)], ...fields], { headers });
    const seats = [["seat", "9"], ["seat", "10"]];
    const refused = await post([...seats, ["note", " "], ["intent", "block"]]);
    assert.equal(refused.status, 422);
    assert.match(refused.text, /value="9" checked/);
    await post([...seats, ["note", "Steps"], ["intent", "block"]]);
    await post([["seat", "10"], ["note", "Steps"], ["intent", "release"]]);
    await post([["intent", "forget"], ["forgotten", "Old"]]);
    assert.deepEqual(await noted(), { 1: NOTE, 2: NOTE, 9: "Steps" });
    assert.match(await page("/admin/audit-log"), /Created seat note/);
  });

  await t.step("stay with their seats when the plan is corrected", async () => {
    const drawn = bodyOf(await house.staffApi("GET", `${venue}/plan`), 200);
    const seats = drawn.seats.toSpliced(2, 3).map((seat: object) => ({ ...seat, section: "Parterre" }));
    bodyOf(await house.staffApi("PUT", `${venue}/plan?version=1`, { ...drawn, seats }), 200);
    assert.deepEqual(await noted(), { 1: NOTE, 2: NOTE, 9: "Steps" });
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/plan-change`, {}), 200);
    assert.deepEqual(await noted(), { 1: NOTE, 2: NOTE, 9: "Steps" });
    assert.match(await page(`/events/${event.slug}`), /The view from Parterre/);
    await house.staffApi("DELETE", `${venue}/section-photos?section=Parterre`);
    assert.equal(await imageCount(), 0);
  });

  await t.step("go with their venue", async () => {
    const other = `/venues/${await house.addVenue()}`;
    bodyOf(await photo("Stalls", other), 200);
    assert.equal((await house.staffApi("DELETE", other)).status, 204);
    assert.equal(await imageCount(), 0);
  });
});
