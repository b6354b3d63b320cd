import assert from "node:assert/strict";
import { seedEvents } from "@/bench/search_data.ts";
import { MAX_MATCHES } from "@/lib/search/matches.ts";
import { listShows } from "@/lib/search/search.ts";
import { searchSchema } from "@/lib/search/search_input.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { type House, openHouse } from "../support/house.ts";

type Query = Record<string, string>;

async function find(house: House, query: Query) {
  return bodyOf(await house.api("GET", `/events?${new URLSearchParams(query)}`), 200);
}

async function titles(house: House, q: string, filters: Query = {}): Promise<string[]> {
  return (await find(house, { q, ...filters })).items.map((event: { title: string }) => event.title);
}

async function everySlug(house: House, query: Query) {
  const slugs: string[] = [];
  for (let after = ""; after !== null;) {
    const page = await find(house, { ...query, after });
    slugs.push(...page.items.map((event: { slug: string }) => event.slug));
    after = page.next;
  }
  return slugs;
}

Deno.test("search finds what people meant", async (t) => {
  await using house = await openHouse();
  const venueId = await house.addVenue();
  const add = (title: string, fields: object = {}) => house.addEvent({ title, venueId, ...fields });
  // The lookalikes come first, so that no tie goes the right way by luck.
  const lookalikes = ["King Kong", "Honky Konzert", "Kong: An Ongoing Story", "Ping Pong", "Bjorn Again"];
  for (const title of [...lookalikes, "A Tribute to Björk", "Rocky", "Lock and Key"]) await add(title);
  for (const title of ["Hong Kong Philharmonic", "Björk", "AC/DC", "香港管弦樂團", "Łódź Straße", "1984"]) {
    await add(title);
  }
  await add("Blue Hour", { artist: "Marlowe Quartet", genre: "Rock" });

  await t.step("prefixes, accents, spacing, typos and swapped letters are forgiven", async () => {
    const meant = {
      "Hong Kong Philharmonic": [
        ...["hon kon", "ong kong", "HongKong", "Hpng Kpng", "hong k", "phil harmonic", "hongkongphil"],
        ...["filharmonic", "philhramonci", "the hong kong philharmonic", "philharmonic hong kong"],
      ],
      "Björk": ["bjork", "bjrok", "BJÖRK", "Bjo\u0308rk", "bj ork"],
      "AC/DC": ["acdc", "ac-dc"],
      "香港管弦樂團": ["管弦"],
      "Łódź Straße": ["lodz strasse"],
      "Blue Hour": ["marlow", "rock", "quartet blue test hall"],
    };
    for (const [title, queries] of Object.entries(meant)) {
      for (const q of queries) assert.equal((await titles(house, q))[0], title, q);
    }
  });

  await t.step("nonsense finds nothing, and a word that is right brings no guesses", async () => {
    for (
      const q of [
        "xqzvw",
        "asdfghjkl qwerty",
        "hong xqzvw",
        "1985",
        "%",
        "'\\:*&|!(<->)",
        "🎵",
        "z ".repeat(99),
      ]
    ) {
      assert.deepEqual(await titles(house, q), [], q);
    }
    assert.deepEqual(await titles(house, "rock"), ["Blue Hour", "Rocky"]);
  });

  await t.step("drafts, cancelled and past events never appear, even to staff", async () => {
    await add("Unseen Draft", { status: "draft" });
    await add("Unseen Past", { startsAt: "2020-01-01T19:00" });
    await house.sql`update events set status = 'cancelled' where id = ${(await add("Unseen Cancelled")).id}`;
    for (
      const path of ["/api/v1/events?q=unseen", "/api/v1/events", "/", "/?q=unsene", "/suggestions?q=unse"]
    ) {
      const { status, text } = await house.request(path, { token: house.token });
      assert.equal(status, 200);
      assert.doesNotMatch(text, /Unseen/, path);
    }
  });

  await t.step("it follows changes to an event and to its venue's name", async () => {
    const event = await house.addEvent({ title: "Chrysalis", status: "draft" });
    await house.sql`update events set status = 'on_sale' where id = ${event.id}`;
    assert.deepEqual(await titles(house, "chrysalis"), ["Chrysalis"]);
    await house.sql`update events set title = 'Butterfly' where id = ${event.id}`;
    await house.sql`update venues set name = 'Glasshouse' where id = ${event.venueId}`;
    assert.deepEqual(await titles(house, "chrysalis"), []);
    assert.deepEqual(await titles(house, "buterfly glashouse"), ["Butterfly"]);
  });

  await t.step("bad parameters are refused by name", async () => {
    const bad = ["q=%00", `q=${"a".repeat(201)}`, "date=2031-13", "venue=x", "venue=99999999999", "after=x"];
    for (const query of [...bad, "after=5", "after=1-1&q=a", "after=99999999999999999-1"]) {
      const answer = await house.api("GET", `/events?${query}`);
      assertRefused(answer, 422, "invalid_input");
      assert.deepEqual(Object.keys(answer.body.fields), [query.split("=")[0]]);
    }
  });
});

Deno.test("a large programme", async (t) => {
  await using house = await openHouse();
  await seedEvents(house.environment.DATABASE_URL, 1_200);

  await t.step("pages give each performance once, with and without words", async () => {
    const jazz = await house.sql`
      select slug from events where status = 'on_sale' and genre = 'Jazz' order by starts_at, id`;
    const slugs = jazz.map(({ slug }) => slug);
    assert.ok(slugs.length > 50);
    assert.deepEqual(await everySlug(house, { genre: "jazz" }), slugs);
    assert.deepEqual(await everySlug(house, { q: "jazz" }), slugs);
  });

  await t.step("past the cap it says so, and still puts a late event of that name first", async () => {
    await house.sql`update venues set name = 'Everywhere'`;
    await house.addEvent({ title: "Everywhere Tonight", startsAt: "2099-01-01T19:00" });
    const { items, capped, facets } = await listShows(
      house.services,
      searchSchema.parse({ q: "everywhere" }),
    );
    assert.deepEqual([items[0].event.title, capped, facets.capped], ["Everywhere Tonight", true, true]);
    assert.ok(facets.choices.every(({ count }) => count <= MAX_MATCHES));
    assert.equal((await find(house, { q: "everywhere", genre: "Jazz" })).capped, false);
  });
});
