import assert from "node:assert/strict";
import { look } from "../images/photos.ts";
import { encodeRuns } from "@/lib/inventory/runs.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { count, fetchEvent, openOffice, placesIn, png, YEAR } from "./support.ts";

Deno.test("copies, images and blocks", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const office = await openOffice(house);
  const putImage = ({ slug }: { slug: string }, body: BodyInit) =>
    house.request(`/api/v1/events/${slug}/image`, { method: "PUT", token: house.token, body });
  const copy = ({ slug }: { slug: string }, ...startsAt: string[]) =>
    house.staffApi("POST", `/events/${slug}/copies`, { startsAt, status: "on_sale" });

  await t.step("copies are one show, with windows that keep their hour across summer time", async () => {
    const event = await house.addEvent({
      slug: "tosca",
      startsAt: "2041-03-20T19:00",
      salesOpenAt: "2041-03-01T10:00",
      checkinOpensAt: "2041-03-20T18:00",
    });
    const { imageUrl } = bodyOf(await putImage(event, png()), 200);
    await house.staffApi("POST", `/events/${event.slug}/blocks`, { seats: [3, 4] });
    const { items: [evening, matinee] } = bodyOf(
      await copy(event, "2041-04-10T19:00", "2041-04-10T14:00"),
      201,
    );
    assert.deepEqual([evening.slug, matinee.slug], ["tosca-2041-04-10", "tosca-2041-04-10-1400"]);
    assert.deepEqual([evening.salesOpenAt, matinee.checkinOpensAt], ["2041-03-22T10:00", "2041-04-10T13:00"]);
    assert.deepEqual([evening.showId, evening.imageUrl, evening.prices], [
      event.showId,
      imageUrl,
      event.prices,
    ]);
    assert.deepEqual(await placesIn(house, matinee, "blocked"), [3, 4]);

    const replaced = bodyOf(await putImage(evening, png(3)), 200).imageUrl;
    assert.equal((await fetchEvent(house, event)).imageUrl, replaced);
    assert.equal((await house.request(imageUrl)).status, 404);
    bodyOf(await house.staffApi("DELETE", `/events/${matinee.slug}`), 204);
    assert.equal((await look((await house.request(replaced)).bytes)).width, 3);
    bodyOf(await house.staffApi("DELETE", `/events/${event.slug}/image`), 204);
    assert.equal(await count(house, "images"), 0);
  });

  await t.step("one bad date stops every copy, and a double click copies once", async () => {
    const event = await house.addEvent();
    const before = await count(house, "events");
    for (const bad of ["2041-03-31T03:30", "2041-05-01T19:00", "2001-01-01T19:00", "soon"]) {
      assert.deepEqual(Object.keys(bodyOf(await copy(event, "2041-05-01T19:00", bad), 422).fields), [
        "startsAt.1",
      ]);
    }
    const form = { date: [`${YEAR}-05-01`, "", `${YEAR}-05-02`], time: ["19:00", "19:00", "15:00"] };
    const answers = await Promise.all(
      [1, 2].map(() => office.post(`/admin/events/${event.slug}/copy`, form)),
    );
    assert.deepEqual(answers.map(({ status }) => status).sort(), [303, 422]);
    assert.equal(await count(house, "events"), before + 2);
  });

  await t.step("an image is known by its content, and served sandboxed for good", async () => {
    const event = await house.addEvent();
    for (const body of ['<svg xmlns="http://www.w3.org/2000/svg"/>', "", png().slice(0, 40), "GIF89a"]) {
      assertRefused(await putImage(event, body), 422, "invalid_image");
    }
    assertRefused(await putImage(event, new Uint8Array(25 * 2 ** 20 + 1)), 413, "body_too_large");
    const { headers } = await house.request(bodyOf(await putImage(event, png()), 200).imageUrl);
    assert.equal(headers.get("content-type"), "image/png");
    assert.match(headers.get("cache-control")!, /immutable/);
    assert.match(headers.get("content-security-policy")!, /sandbox/);
    assert.equal((await house.request("/images/nonsense")).status, 404);
  });

  await t.step("blocking takes only free places, and releasing only blocked ones", async () => {
    const area = { section: "Floor", category: "Floor", x: 0, y: 400, width: 100, height: 100, capacity: 5 };
    const event = await house.addEvent({ plan: { ...gridPlan(5, 10), standing: [area] } });
    const post = (fields: Record<string, string>) =>
      office.post(`/admin/events/${event.slug}/seats`, { planId: String(event.planId), ...fields });
    await house.buy(event, [1]);
    await house.hold(event, [2]);
    const places = encodeRuns([1, 2, 3, 4, 45]);
    const blocked = await post({ intent: "block", places, seat: "7", "standing-1": "2" });
    assert.match(
      (await office.get(blocked.headers.get("location")!)).text,
      /6 places blocked\. Left alone: 2 places/,
    );
    assert.deepEqual(await placesIn(house, event, "blocked"), [3, 4, 7, 45, 54, 55]);
    assertRefused(await house.tryHold(event, [3]), 409, "seat_taken");

    await post({ intent: "release", places, "standing-1": "9" });
    assert.deepEqual([await placesIn(house, event, "blocked"), await placesIn(house, event, "sold")], [[7], [
      1,
    ]]);
    await house.hold(event, [3]);
    for (const places of ["", "A______B", encodeRuns([56]), "!", "AA"]) {
      assert.equal((await post({ intent: "block", places })).status, 422, places);
    }
    assert.equal((await post({ intent: "block", seat: "9", planId: "0" })).status, 409);
  });

  await house.assertInvariants();
});
