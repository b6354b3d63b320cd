import assert from "node:assert/strict";
import { eventEnd, salesState } from "@/lib/events/event.ts";
import { readEvent } from "@/lib/events/editing/update_event.ts";
import { handOver } from "../door/door.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { count, fetchEvent, formOf, openOffice, patch, png, YEAR } from "./support.ts";

const TIMES = {
  timeZone: "Europe/Helsinki",
  startsAt: "2031-03-10T19:30",
  salesOpenAt: "2020-01-10T10:00",
  salesCloseAt: "2031-03-09T12:00",
  checkinOpensAt: "2031-03-10T18:30",
  checkinClosesAt: "2031-03-10T20:00",
};

function timesOf(event: typeof TIMES) {
  return [event.salesOpenAt, event.salesCloseAt, event.checkinOpensAt, event.checkinClosesAt];
}

function inputOf(page: string, name: string) {
  return new RegExp(`name="${name}"[^>]* value="([^"]*)"`).exec(page)?.[1] ?? "";
}

Deno.test("when the start moves", async (t) => {
  await using house = await openHouse();
  const office = await openOffice(house);
  const moved = async (change: object, times: object = {}) =>
    timesOf(bodyOf(await patch(house, await house.addEvent({ ...TIMES, ...times }), change), 200));

  await t.step(
    "the close of sales and check-in follow on the venue's clock, and the opening stays",
    async () => {
      // Summer time begins on 30 March, between the close of sales and the start.
      assert.deepEqual(await moved({ startsAt: "2031-03-30T20:00" }), [
        TIMES.salesOpenAt,
        "2031-03-29T12:30",
        "2031-03-30T19:00",
        "2031-03-30T20:30",
      ]);
    },
  );

  await t.step("a time that the same edit changes or clears is taken as given", async () => {
    const change = { salesCloseAt: "2031-04-01T09:00", checkinClosesAt: null };
    assert.deepEqual(
      await moved({ ...change, startsAt: "2031-04-10T19:30", checkinOpensAt: "2031-03-10T16:30:00Z" }),
      [TIMES.salesOpenAt, "2031-04-01T09:00", "2031-04-10T18:30", null],
    );
  });

  await t.step("a time that lands in a skipped or repeated hour keeps its distance", async () => {
    const close = { salesCloseAt: "2031-03-10T19:00" };
    assert.deepEqual((await moved({ startsAt: "2031-03-30T04:15" }, close)).slice(1), [
      "2031-03-30T02:45",
      "2031-03-30T02:15",
      "2031-03-30T04:45",
    ]);
    const event = await house.addEvent({ ...TIMES, ...close });
    bodyOf(await patch(house, event, { startsAt: "2031-10-26T04:15" }), 200);
    const { startsAt, checkinOpensAt } = await readEvent(house.sql, event.id);
    assert.equal(startsAt.getTime() - checkinOpensAt!.getTime(), 3_600_000);
  });

  await t.step("another zone alone leaves every time as the clock shows it", async () => {
    assert.deepEqual(await moved({ timeZone: "Asia/Tokyo" }), timesOf(TIMES));
    assert.deepEqual(await moved({ title: "Renamed" }), timesOf(TIMES));
  });

  await t.step("the form moves them too, and a double click does not move them back", async () => {
    const event = await house.addEvent({
      startsAt: `${YEAR}-02-14T19:30`,
      salesCloseAt: `${YEAR}-02-14T18:00`,
    });
    const path = `/admin/events/${event.slug}`;
    const savedStart = inputOf((await office.get(path)).text, "savedStart");
    const form = { ...await formOf(house, event.id), savedStart, startsAt: `${YEAR}-05-14T19:30` };
    for (const _ of [1, 2]) bodyOf(await office.post(path, form), 303);
    assert.equal((await fetchEvent(house, event)).salesCloseAt, `${YEAR}-05-14T18:00`);
    const stale = await office.post(path, { ...form, title: "Renamed" });
    assert.deepEqual([stale.status, inputOf(stale.text, "salesCloseAt")], [409, `${YEAR}-05-14T18:00`]);
  });

  await t.step("an event that is over is closed, whatever its close of sales", async () => {
    const added = await house.addEvent({ startsAt: "2021-02-14T19:30", salesCloseAt: `${YEAR}-02-14T19:30` });
    assertRefused(await house.tryHold(added, [1]), 409, "not_on_sale");
    const event = await readEvent(house.sql, added.id);
    const endMs = eventEnd(event).getTime();
    assert.deepEqual([salesState(event, endMs - 1), salesState(event, endMs)], ["open", "closed"]);
  });
});

Deno.test("the pages ask about a start before saving it", async (t) => {
  await using house = await openHouse();
  const office = await openOffice(house);
  const yes = (page: string) => ({ confirmedStarts: inputOf(page, "confirmedStarts") });

  await t.step(
    "in the past or far ahead, with the weekday and the mails, keeping what was typed",
    async () => {
      const event = await house.addEvent();
      const path = `/admin/events/${event.slug}`;
      await house.buy(event, [1, 2], { email: "bea@example.org" });
      await handOver(house, await house.buy(event, [3, 4]), "Grace Friend");
      const { id, tickets } = await house.buy(event, [5]);
      bodyOf(await house.staffApi("POST", `/orders/${id}/refunds`, { tickets: [tickets[0].id] }), 201);
      await house.buy(await house.addEvent(), [1]);
      const form = { ...await formOf(house, event.id), title: "A <new> title", intent: "pause" };

      const past = await office.post(path, {
        ...form,
        startsAt: "2021-02-14T19:30",
        image: new File([png()], "a"),
      });
      assert.match(past.text, /Sunday, February 14, 2021[^]*in the past[^]*3 mails[^]*image again/);
      assert.match(past.text, /value="pause"[^>]*>Yes, /);
      assert.match(past.text, /value="A &lt;new> title"/);

      const far = { ...form, startsAt: "2207-02-14T19:30" };
      const ahead = await office.post(path, { ...far, ...yes(past.text) });
      assert.match(ahead.text, /Saturday, February 14, 2207[^]*\d+ years from now/);
      assert.equal((await fetchEvent(house, event)).version, event.version);

      bodyOf(await office.post(path, { ...far, ...yes(ahead.text) }), 303);
      const saved = await fetchEvent(house, event);
      assert.deepEqual([saved.startsAt, saved.title, saved.status], [far.startsAt, far.title, "paused"]);
      bodyOf(await office.post(path, { ...await formOf(house, event.id), genre: "Jazz" }), 303);
    },
  );

  await t.step("on any date, once ticket holders would be mailed", async () => {
    const event = await house.addEvent();
    const move = async (day: number) =>
      await office.post(`/admin/events/${event.slug}`, {
        ...await formOf(house, event.id),
        startsAt: `${YEAR}-06-${day}T19:30`,
      });
    bodyOf(await move(10), 303);
    await house.buy(event, [1]);
    assert.match((await move(11)).text, /Is this date right\?[^]*1 mail /);
    bodyOf(await patch(house, event, { startsAt: "2207-02-14T19:30" }), 200);
  });

  await t.step("for a new event", async () => {
    const form = {
      ...await formOf(house, (await house.addEvent()).id),
      slug: "",
      startsAt: "2021-02-14T19:30",
    };
    const before = await count(house, "events");
    const { text } = await office.post("/admin/events/new", form);
    assert.match(text, /Sunday, February 14, 2021[^]*Nobody will be mailed/);
    assert.equal(await count(house, "events"), before);
    bodyOf(await office.post("/admin/events/new", { ...form, ...yes(text) }), 303);
  });

  await t.step("for copies, which keep the fee's tax rate", async () => {
    const event = await house.addEvent({ feeTaxPercent: 25.5 });
    const path = `/admin/events/${event.slug}/copy`;
    const form = { date: [`${YEAR}-06-01`, "2207-02-14"], time: ["19:30", "19:30"] };
    const { text } = await office.post(path, form);
    assert.match(text, new RegExp(`Saturday, February 14, 2207[^]*value="${YEAR}-06-01"`));
    const rates = async () =>
      (await house.sql`select fee_tax_percent from events where show_id = ${event.showId}`)
        .map((row) => row.feeTaxPercent);
    assert.deepEqual(await rates(), [25.5]);
    bodyOf(await office.post(path, { ...form, ...yes(text) }), 303);
    assert.deepEqual(await rates(), [25.5, 25.5, 25.5]);
  });
});
