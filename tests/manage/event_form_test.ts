import assert from "node:assert/strict";
import * as fc from "fast-check";
import { eventSchema, type Price } from "@/lib/events/event_schema.ts";
import { priceOptions } from "@/lib/pricing/prices.ts";
import { FIELD_NAMES } from "@/lib/events/editing/event_form.ts";
import { readPrices, typedPricesOf } from "@/lib/events/editing/price_form.ts";
import { slugify } from "@/lib/events/editing/slugs.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { count, fetchEvent, formOf, openOffice, patch, placesIn, png, YEAR } from "./support.ts";

const TWO_CATEGORIES = {
  ...gridPlan(2, 4),
  seats: gridPlan(2, 4).seats.map((seat) => ({
    ...seat,
    category: seat.row === "A" ? 'The "best"' : "Rear",
  })),
};

Deno.test("prices pass through the form unchanged, whatever the API stored", async () => {
  const price = fc.record({
    category: fc.constantFrom("*", "A", "B"),
    name: fc.constantFrom(undefined, "Student", "Child"),
    amount: fc.constantFrom(0, 1000, 2599),
  });
  const lists = fc.uniqueArray(price, { selector: ({ category, name }) => category + name });
  const offered = (prices: Price[]) =>
    ["A", "B", "C"].map((category) =>
      priceOptions({ prices, bookingFee: 0 }, category).map(({ name, amount }) => `${name} ${amount}`).sort()
    );
  await fc.assert(
    fc.property(lists, fc.constantFrom("EUR", "JPY", "KWD"), (prices, currency) => {
      const errors = {};
      assert.deepEqual(
        offered(readPrices(typedPricesOf(prices, currency), currency, errors)),
        offered(prices),
      );
      assert.deepEqual(errors, {});
    }),
    { seed: 5, numRuns: 500 },
  );
});

Deno.test("any title gives an address", async () => {
  assert.deepEqual(["Łucja's Große Gala!", "王芳"].map(slugify), ["lucjas-grosse-gala", "event"]);
  const titles = fc.string({ unit: "binary", maxLength: 200, size: "max" });
  await fc.assert(fc.property(titles, (title) => eventSchema.shape.slug.safeParse(slugify(title)).success), {
    seed: 5,
  });
});

Deno.test("the event form", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const office = await openOffice(house);
  assert.match((await office.get("/admin/events/new")).text, /First, a venue/);
  const venueId = String(await house.addVenue(TWO_CATEGORIES));
  const typed = {
    title: "Vårkonsert <b>",
    venueId,
    startsAt: `${YEAR}-05-01T19:00`,
    timeZone: "Europe/Stockholm",
    currency: "SEK",
    price: "25,00",
    category: ['The "best"', "Rear"],
    categoryPrice: ["40.5", ""],
    concessionName: ["Student", ""],
    concessionCategory: ["", ""],
    concessionPrice: ["10", ""],
    taxPercent: "25,5",
    intent: "publish",
  };

  await t.step("has every field of an event", async () => {
    const { text } = await office.get("/admin/events/new");
    assert.deepEqual(FIELD_NAMES.filter((name) => !text.includes(`name="${name}"`)), []);
  });

  await t.step("names every mistake beside its field, and keeps what was typed", async () => {
    const mistakes = {
      price: "€25",
      maxPerOrder: "many",
      concessionName: ["", ""],
      description: "Long <story>",
    };
    const { status, text } = await office.post("/admin/events/new", { ...typed, ...mistakes });
    assert.equal(status, 422);
    for (const id of ["field-price", "field-maxPerOrder", "concession-0-name"]) {
      assert.ok(text.includes(`id="${id}-error"`), id);
    }
    for (const kept of ['value="€25"', 'value="40.5"', "Long &lt;story>"]) {
      assert.ok(text.includes(kept), kept);
    }
    const huge = new File([new Uint8Array(26 * 2 ** 20)], "photo.png");
    assert.match(
      (await office.post("/admin/events/new", { ...typed, image: huge })).text,
      /limit of 25 MB[^]*value="40.5"/,
    );
    assert.equal(await count(house, "events"), 0);
  });

  await t.step("publishes with typed prices, an image and an address from the title, once", async () => {
    const answer = await office.post("/admin/events/new", {
      ...typed,
      image: new File([png()], "poster.gif"),
    });
    assert.equal(answer.headers.get("location"), "/admin/events/varkonsert-b?done=on_sale");
    const event = await fetchEvent(house, { slug: "varkonsert-b" });
    assert.deepEqual([event.status, event.taxPercent, event.holdSeconds], ["on_sale", 25.5, 600]);
    assert.deepEqual(priceOptions(event, 'The "best"'), [{ name: "", amount: 4050 }, {
      name: "Student",
      amount: 1000,
    }]);
    assert.deepEqual(priceOptions(event, "Rear"), [{ name: "", amount: 2500 }, {
      name: "Student",
      amount: 1000,
    }]);
    assert.equal((await house.request(event.imageUrl)).headers.get("content-type"), "image/png");
    assert.match((await office.post("/admin/events/new", typed)).text, /exists already/);
    assert.match((await office.get("/admin/events/varkonsert-b")).text, /Buyers cannot pay online/);
    assert.match(
      (await office.get("/admin/events/new")).text,
      /value="Europe\/Stockholm" selected[^]*value="SEK" selected/,
    );
  });

  await t.step("when stale, shows what differs, and can then be saved knowingly", async () => {
    const event = await house.addEvent();
    const form = { ...await formOf(house, event.id), title: "Mine", price: "30" };
    await patch(house, event, { title: "Theirs", slug: "moved" });
    const path = `/admin/events/${event.slug}?id=${event.id}`;
    const { status, text } = await office.post(path, form);
    assert.equal(status, 409);
    assert.match(
      text,
      /Title<\/th><td[^>]*>Theirs<\/td><td[^>]*>Mine<[^]*Ticket price: 25.00[^]*Ticket price: 30/,
    );
    assert.match(text, /name="version" value="2"[^]*value="Mine"/);
    assert.doesNotMatch(text, /Starts<\/th>/);
    const badImage = await office.post(path, { ...form, image: new File(["x"], "x.png") });
    assert.match(badImage.text, /name="version" value="1"/);
    assert.equal((await office.post(path, { ...form, version: "2" })).status, 303);
    assert.equal(
      (await office.post(path, { ...form, version: "2" })).status,
      303,
      "a double click is no conflict",
    );
    const { title, version } = await fetchEvent(house, event);
    assert.deepEqual([title, version], ["Mine", 3]);
  });

  await t.step("shows another venue's categories before moving there", async () => {
    const event = await house.addEvent();
    const form = { ...await formOf(house, event.id), venueId };
    assert.match(
      (await office.post(`/admin/events/${event.slug}`, form)).text,
      /other price categories[^]*>Rear</,
    );
    const { category, categoryPrice } = typed;
    assert.equal(
      (await office.post(`/admin/events/${event.slug}`, { ...form, category, categoryPrice })).status,
      303,
    );
    assert.equal((await placesIn(house, event, "free")).length, 8);
  });

  await t.step("pauses, goes live and deletes by its buttons", async () => {
    const event = await house.addEvent();
    const press = async (intent: string) => {
      await office.post(`/admin/events/${event.slug}`, { ...await formOf(house, event.id), intent });
      const { status, testMode } = await fetchEvent(house, event);
      return [status, testMode];
    };
    await house.buy(event, [1]);
    assert.deepEqual(await press("pause"), ["paused", true]);
    assert.deepEqual(await press("live"), ["paused", false]);
    assert.deepEqual(await press("draft"), ["draft", false]);
    assert.equal((await office.get(`/events/${event.slug}`)).status, 200);
    assert.equal((await office.post(`/admin/events/${event.slug}/delete`)).status, 303);
  });

  await t.step(
    "the list has a row for a show, is searched and paged, and nonsense in an address is refused",
    async () => {
      const event = await house.addEvent({ title: "Long run" });
      const startsAt = Array.from({ length: 51 }, (_, n) => `${YEAR}-03-01T10:${String(n).padStart(2, "0")}`);
      await house.staffApi("POST", `/events/${event.slug}/copies`, { startsAt: startsAt.slice(0, 3) });
      for (const start of startsAt) {
        await house.addEvent({ title: "Long night", venueId: event.venueId, startsAt: start });
      }
      const first = (await office.get("/admin/events?q=LONG")).text;
      const second =
        (await office.get(/rel="next" href="([^"]+)"/.exec(first)![1].replaceAll("&amp;", "&"))).text;
      assert.deepEqual([first, second].map((page) => page.match(/<th scope="row">/g)!.length), [50, 2]);
      for (
        const path of [
          "events?after=x",
          "events?q=%00",
          "venues/x",
          "venues?after=-1",
          "venues/previews/x",
          "venues/1?seats=9",
        ]
      ) {
        assert.ok([404, 422].includes((await office.get(`/admin/${path}`)).status), path);
      }
      assert.equal((await office.post("/admin/events/new")).status, 422);
    },
  );
});
