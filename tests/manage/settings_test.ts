import assert from "node:assert/strict";
import * as fc from "fast-check";
import { accentsOf, contrast, DARK_BACKGROUND, LIGHT_BACKGROUND } from "@/lib/brand/accent.ts";
import { noteFirstStart } from "@/lib/demo/load_demo.ts";
import { openHouse } from "../support/house.ts";
import { count, LIVE_AND_FREE, openOffice, patch, png } from "./support.ts";

Deno.test("any colour gives accents that are legible in both schemes", async () => {
  assert.equal(contrast("#000000", "#ffffff"), 21);
  assert.equal(accentsOf("#9b1c36").light, "#9b1c36");
  await fc.assert(
    fc.property(fc.integer({ min: 0, max: 0xffffff }), (number) => {
      const { light, dark } = accentsOf(`#${number.toString(16).padStart(6, "0")}`);
      assert.match(light + dark, /^(#[0-9a-f]{6}){2}$/);
      assert.ok(contrast(light, LIGHT_BACKGROUND) >= 4.5 && contrast(dark, DARK_BACKGROUND) >= 4.5);
    }),
    { seed: 5, numRuns: 300, examples: [[0], [0xffffff], [0xffff00], [0x0000ff]] },
  );
});

Deno.test("settings", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  await noteFirstStart(house.services, true);
  const office = await openOffice(house);
  const brand = { name: "Grand <Hall>", colour: "#005A9C", terms: "No <refunds>.", details: "1 Main Street" };
  const save = (version: number, more = {}) =>
    office.post("/admin/settings", { ...brand, version: `${version}`, ...more });

  await t.step("the brand reaches a cached page at once, and a stale form conflicts", async () => {
    assert.equal((await house.request("/events/northern-lights")).status, 200);
    const answers = await Promise.all([1, 2].map(() => save(0, { logo: new File([png()], "logo") })));
    assert.deepEqual(answers.map(({ status }) => status).sort(), [303, 409]);
    assert.match((await house.request("/events/northern-lights")).text, /brand\.css\?v=1[^]*Grand &lt;Hall>/);
    assert.match((await house.request("/brand.css?v=1")).text, /--accent:#005a9c/);
    assert.match((await house.request("/terms")).text, /No &lt;refunds>\.[^]*1 Main Street/);
    assert.match(
      (await save(0, { name: "Mine" })).text,
      /Grand &lt;Hall><\/td>[^]*name="version" value="1"[^]*value="Mine"/,
    );
  });

  await t.step("a logo that is damaged or no picture is refused, and a removed one is deleted", async () => {
    for (const bytes of ["<svg/>", "RIFF\x0c\0\0\0WEBPVP8L\0\0\0\0", png(4, 2)]) {
      assert.match((await save(1, { logo: new File([bytes], "logo.png") })).text, /id="field-logo-error"/);
    }
    assert.equal((await save(1, { colour: "red;}" })).status, 422);
    const images = await count(house, "images");
    await save(1, { logoRemoved: "on" });
    assert.equal(await count(house, "images"), images - 1);
  });

  await t.step("removing the demo keeps what has real orders and what other events use", async () => {
    const [sold, tried, ...rest] = await house.sql`select slug, venue_id from events order by id`;
    const borrowed = rest.find(({ venueId }) => venueId !== sold.venueId)!.venueId;
    const own = await house.addEvent({ venueId: borrowed });
    await patch(house, { slug: sold.slug }, LIVE_AND_FREE);
    const order = await house.buy({ slug: sold.slug }, { best: { count: 1 } }, { payment: undefined });
    await house.buy({ slug: tried.slug }, { best: { count: 2 } });

    assert.equal((await office.post("/admin/remove-demo")).status, 303);
    assert.deepEqual((await house.sql`select slug from events order by id`).map(({ slug }) => slug), [
      sold.slug,
      own.slug,
    ]);
    const counts = await Promise.all(
      ["venues", "plans", "images", "orders"].map((table) => count(house, table)),
    );
    assert.deepEqual(counts, [2, 2, 1, 1]);
    assert.equal((await house.order(order)).status, "paid");
    assert.doesNotMatch((await office.get("/admin/events")).text, /Remove the demo/);
    await house.assertInvariants();
  });
});
