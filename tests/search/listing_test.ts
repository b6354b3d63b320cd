import assert from "node:assert/strict";
import { listShows } from "@/lib/search/search.ts";
import { searchSchema } from "@/lib/search/search_input.ts";
import { openHouse } from "../support/house.ts";

Deno.test("the home page", async (t) => {
  await using house = await openHouse();
  const home = async (query = "") => (await house.request(`/${query}`)).text;
  const counts = async (query: object) => {
    const { facets } = await listShows(house.services, searchSchema.parse(query));
    return Object.fromEntries(facets.choices.map(({ value, count }) => [value, count]));
  };

  await t.step("says when nothing is on, and shows a new event at once with its fee included", async () => {
    assert.match(await home(), /Nothing is on just now/);
    const prices = [{ category: "*", amount: 2500 }, { category: "*", name: "Child", amount: 500 }];
    const when = { startsAt: "2090-03-01T00:30", salesOpenAt: "2089-12-01T10:00" };
    await house.addEvent({ title: "<b>Gala</b>", genre: "Opera", prices, bookingFee: 150, ...when });
    const page = await home();
    for (
      const shown of [/&lt;b>Gala/, /€26\.50/, /Mar 1, 2090 · 12:30/, /On sale \w+, Dec 1, 2089/, /Test mode/]
    ) {
      assert.match(page, shown);
    }
  });

  const venueId = await house.addVenue();
  const swan = { title: "Paper Swan", genre: "Dance", venueId };
  const first = await house.addEvent({ ...swan, startsAt: "2090-03-30T19:00" });
  const second = await house.addEvent({ ...swan, startsAt: "2090-04-02T19:00" });
  await house.sql`update events set show_id = ${first.showId} where id = ${second.id}`;
  await house.addEvent({ title: "Tap Night", genre: "dance", venueId, startsAt: "2090-04-05T19:00" });

  await t.step(
    "a show is one card, which leads to its page, or to its only date within the filters",
    async () => {
      for (const query of ["", "?q=swan"]) {
        const page = await home(query);
        assert.equal(page.match(/>Paper Swan</g)?.length, 1);
        assert.match(page, /2 performances, until \w+, Apr 2, 2090/);
        assert.ok(page.includes(`href="/shows/${first.slug}"`));
      }
      assert.ok((await home("?date=2090-04")).includes(`href="/events/${second.slug}"`));
    },
  );

  await t.step("each filter counts shows under the other filters, by the venue's calendar", async () => {
    assert.deepEqual(await counts({}), {
      "2090-03": 2,
      "2090-04": 2,
      dance: 2,
      opera: 1,
      1: 1,
      [venueId]: 2,
    });
    assert.deepEqual(await counts({ genre: "Opera" }), { "2090-03": 1, dance: 2, opera: 1, 1: 1 });
    assert.deepEqual(await counts({ q: "swan" }), { "2090-03": 1, "2090-04": 1, dance: 1, [venueId]: 1 });
    assert.match(await home("?genre=opera&date=2090-04"), /Nothing fits these filters/);
  });

  await t.step("an event in three days is in the next seven, and not today", async () => {
    const startsAt = new Date(Date.now() + 3 * 86_400_000).toISOString();
    await house.addEvent({ title: "Soon", startsAt });
    const { today, week } = await counts({});
    assert.deepEqual([today, week], [undefined, 1]);
    assert.equal((await home("?date=week")).match(/class="event-card"/g)?.length, 1);
  });
});

Deno.test("an event that sells after its start is listed until it is over, however late its sales close", async () => {
  await using house = await openHouse();
  const event = await house.addEvent({ title: "Late Entry" });
  const listedAt = async () => {
    const paths = [
      "/?date=today",
      "/?q=late",
      "/suggestions?q=late",
      "/api/v1/events",
      "/api/v1/events?q=late",
    ];
    const answers = await Promise.all(paths.map((path) => house.request(path)));
    return answers.filter(({ text }) => text.includes(event.slug)).length;
  };
  await house.sql`
    update events set starts_at = now() - interval '3 hours', duration_minutes = 240,
      sales_close_at = now() + interval '1 year'
    where id = ${event.id}`;
  assert.equal(await listedAt(), 5);
  await house.sql`update events set duration_minutes = 120 where id = ${event.id}`;
  assert.equal(await listedAt(), 0);
});
