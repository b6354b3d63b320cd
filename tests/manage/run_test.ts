import assert from "node:assert/strict";
import { assertRefused, bodyOf } from "../support/client.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { signIn } from "../support/staff.ts";
import { count, fetchEvent, formOf, LIVE_AND_FREE, openOffice, patch, placesIn, png } from "./support.ts";

interface Date {
  id: number;
  slug: string;
  [field: string]: unknown;
}

const price = (amount: number) => [{ category: "*", amount }];
const each = (dates: Date[], field: string) => dates.map((date) => date[field]);
/** In Helsinki the clocks go forward on Sunday 31 March 2041. */
const WEEKENDS = {
  from: "2041-03-30",
  to: "2041-04-06",
  weekly: [{ day: "sat", at: "19:30" }, { day: "sun", at: "15:00" }],
};

Deno.test("a run", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const office = await openOffice(house);
  const venueId = await house.addVenue();
  const read = async (id: string) => bodyOf(await house.staffApi("GET", `/shows/${id}`), 200);
  const add = (id: string, pattern: object) => house.staffApi("POST", `/shows/${id}/performances`, pattern);
  const change = async (id: string, fields: object) =>
    house.staffApi("PATCH", `/shows/${id}`, { version: (await read(id)).version, ...fields });
  const changed = async (id: string, fields: object): Promise<Date[]> =>
    bodyOf(await change(id, fields), 200).performances;
  /** Three dates on sale. */
  const openRun = async (fields: object = {}) => {
    const { showId: id } = await house.addEvent({ venueId, startsAt: "2041-03-30T19:30", ...fields });
    bodyOf(await add(id, { ...WEEKENDS, status: "on_sale" }), 201);
    const { slug, performances } = await read(id);
    return { id, slug, dates: performances as Date[] };
  };

  await t.step("takes its dates from a pattern, starting from its first night as that is now", async () => {
    const first = await house.addEvent({ venueId, startsAt: "2041-03-30T19:30", label: "Opening" });
    const times = { checkinOpensAt: "2041-03-30T18:30", salesOpenAt: "2041-01-01T10:00" };
    bodyOf(await patch(house, first, { slug: "panto", prices: price(1800), ...times }), 200);
    await house.staffApi("POST", "/events/panto/blocks", { seats: [3] });
    await office.post("/admin/events/panto/queue", { waitingRoom: "on", admitPerMinute: "40" });
    const pattern = { ...WEEKENDS, to: "2041-04-13", except: ["2041-04-07"] };
    const answers = await Promise.all([1, 2].map(() => add(first.showId, pattern)));
    const added = answers.flatMap((answer) => bodyOf(answer, 201).items);
    assert.deepEqual(each(added, "startsAt"), ["2041-03-31T15:00", "2041-04-06T19:30", "2041-04-13T19:30"]);
    const { slug, status, label, prices, checkinOpensAt, salesOpenAt, admitPerMinute } = added[1];
    assert.deepEqual(
      [slug, status, label, prices, checkinOpensAt, salesOpenAt, admitPerMinute],
      ["panto-2041-04-06", "draft", "", price(1800), "2041-04-06T18:30", times.salesOpenAt, 40],
    );
    assert.deepEqual(await placesIn(house, added[1], "blocked"), [3]);
    assert.deepEqual(each((await read("panto")).performances, "differences"), [[], [], [], []]);
    assert.equal(bodyOf(await house.request("/api/v1/shows/panto"), 200).performances.length, 1);
  });

  await t.step("refuses a bad pattern whole, and names its limit", async () => {
    const { showId } = await house.addEvent({ plan: gridPlan(1, 2), startsAt: "2040-12-31T19:30" });
    const before = await count(house, "events");
    const bad: [object, string][] = [
      [{ to: "2041-03-01" }, "to"],
      [{ from: "2001-01-01", to: "2001-02-01" }, "to"],
      [{ from: "2041-02-30" }, "from"],
      [{ weekly: [] }, "weekly"],
      [{ weekly: [{ day: "sat", at: "24:00" }] }, "weekly.0.at"],
      [{ weekly: [{ day: "sat", at: "03:30" }, { day: "sun", at: "03:30" }] }, "weekly"],
      [{ to: "2041-03-30", except: ["2041-03-30"] }, "weekly"],
    ];
    for (const [fields, name] of bad) {
      assert.deepEqual(Object.keys(bodyOf(await add(showId, { ...WEEKENDS, ...fields }), 422).fields), [
        name,
      ]);
    }
    const endless = await add(showId, { ...WEEKENDS, to: "2999-12-31" });
    assertRefused(endless, 422, "too_many_performances");
    assert.match(endless.body.detail, /1,000/);
    assert.equal(await count(house, "events"), before);
  });

  await t.step("hands an edit to each date to come, except in what is the date's own", async () => {
    const { id, dates: [past, plain, gala] } = await openRun();
    await house.sql`update events set starts_at = now() - interval '1 hour' where id = ${past.id}`;
    bodyOf(await patch(house, gala, { prices: price(4000), label: "Gala" }), 200);
    const { version } = await read(id);
    let dates = await changed(id, { prices: price(4000), title: "Aladdin", salesCloseMinutes: -30 });
    assert.deepEqual(each(dates, "title"), ["Winter Gala", "Aladdin", "Aladdin"]);
    assert.deepEqual(each(dates, "salesCloseAt"), [null, "2041-03-31T14:30", "2041-04-06T19:00"]);
    assertRefused(await change(id, { version, title: "Late" }), 409, "stale_version");

    dates = await changed(id, { prices: price(3000), checkinOpensAt: "2041-03-31T14:00" });
    assert.deepEqual(each(dates, "prices"), [price(2500), price(3000), price(4000)]);
    assert.deepEqual([dates[2].differences, dates[2].checkinOpensAt], [["prices"], "2041-04-06T18:30"]);
    assert.equal((await house.hold(plain, [1])).total, 3000);
    assert.match((await office.get(`/admin/shows/${id}`)).text, /Differs in: Prices/);
    assert.match((await office.get("/admin/audit-log")).text, /Changed show Aladdin/);

    const back = bodyOf(await house.staffApi("POST", `/events/${gala.slug}/reset`, {}), 200);
    assert.deepEqual([back.prices, back.label], [price(3000), "Gala"]);
    assert.deepEqual((await changed(id, { prices: price(3100) }))[2].prices, price(3100));
  });

  await t.step("does not take a date's move, or its form saved as it was, for a difference", async () => {
    const { id, dates: [first, second] } = await openRun({ salesCloseAt: "2041-03-30T19:00" });
    bodyOf(await patch(house, second, { startsAt: "2041-04-01T12:00" }), 200);
    await office.post(`/admin/events/${first.slug}`, {
      ...await formOf(house, first.id),
      label: "Captioned",
    });
    const dates = await changed(id, { timeZone: "Europe/London" });
    assert.deepEqual(each(dates, "differences"), [[], [], []]);
    assert.deepEqual([dates[0].label, dates[1].salesCloseAt], ["Captioned", "2041-04-01T11:30"]);
    assertRefused(await change(id, { startsAt: "2041-05-01T12:00" }), 422, "invalid_input");
  });

  await t.step("goes live, pauses and moves as one, or says which date stops it", async () => {
    const { id, dates: [first, second, third] } = await openRun();
    const elsewhere = await house.addVenue(gridPlan(2, 2));
    await house.buy(second, [1]);
    await house.sql`update events set status = 'cancelled' where id = ${third.id}`;
    const live = await changed(id, { ...LIVE_AND_FREE, venueId: elsewhere });
    assert.deepEqual(each(live, "testMode"), [false, false, true]);
    assert.equal((await placesIn(house, second, "free")).length, 4);
    bodyOf(await house.tryCheckout(await house.hold(second, [1]), { payment: undefined }), 201);

    const refused = await change(id, { status: "draft", title: "Lost" });
    assertRefused(refused, 409, "has_orders");
    assert.match(refused.body.detail, /March 31, 2041/);
    assert.deepEqual([(await read(id)).title, (await fetchEvent(house, first)).status], [
      "Winter Gala",
      "on_sale",
    ]);
    assert.deepEqual(each(await changed(id, { status: "paused" }), "status"), [
      "paused",
      "paused",
      "cancelled",
    ]);
  });

  await t.step("shares an image, but for a date that has its own", async () => {
    const { id, dates: [gala] } = await openRun();
    const put = (path: string) =>
      house.request(`/api/v1${path}`, { method: "PUT", token: house.token, body: png() });
    const own = bodyOf(await put(`/events/${gala.slug}/image?only=true`), 200).imageUrl;
    const { imageUrl, performances } = bodyOf(await put(`/shows/${id}/image`), 200);
    assert.deepEqual(each(performances, "imageUrl"), [own, imageUrl, imageUrl]);
    await office.post(`/admin/events/${gala.slug}/reset`, { field: "imageId" });
    assert.equal(await count(house, "images"), 1);
    await office.post(`/admin/shows/${id}`, { intent: "delete", all: "on" });
    assert.deepEqual([await count(house, "images"), (await house.request(`/api/v1/shows/${id}`)).status], [
      0,
      404,
    ]);
  });

  await t.step("shows buyers each published date with its weekday, label and what is left", async () => {
    const { id, slug, dates: [full, gala, hidden] } = await openRun({
      venueId: await house.addVenue(gridPlan(1, 10)),
    });
    await office.post(`/admin/shows/${slug}`, { intent: "label", label: "<Relaxed>", date: String(gala.id) });
    bodyOf(await patch(house, hidden, { status: "draft" }), 200);
    await house.buy(full, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    const order = await house.buy(gala, [1, 2, 3, 4, 5, 6, 7, 8, 9], { email: "relaxed@example.org" });
    const { text, headers } = await house.request(`/shows/${slug}`);
    assert.match(text, /Sat, Mar 30, 2041.*Sold out.*Sun, Mar 31, 2041.*&lt;Relaxed>.*Few tickets left/s);
    assert.ok(!text.includes(hidden.slug) && headers.get("cache-control")!.startsWith("public"));
    assert.ok((await office.get(`/shows/${slug}`)).text.includes(hidden.slug));
    assert.match((await mailTo(house, "relaxed@example.org")).text, /<Relaxed>/);
    assert.match((await house.request(`/orders/${order.id}`)).text, /<h3>Winter Gala \(&lt;Relaxed>\)/);

    await changed(id, { slug: "renamed" });
    assert.equal((await house.request(`/shows/${slug}`)).headers.get("location"), "/shows/renamed");
    assertRefused(await change(id, { slug: "panto" }), 409, "slug_taken");
    const { showId } = await house.addEvent({ venueId, status: "draft" });
    assert.equal((await house.request(`/shows/${showId}`)).status, 404);

    const { cookie } = await signIn(house, "manager", [gala.id]);
    const confined = (await house.request("/admin/events", { headers: { cookie } })).text;
    assert.ok(confined.includes(`/admin/events/${gala.slug}`) && !confined.includes("/admin/shows/"));
  });

  await t.step(
    "has forms that keep what was typed, ask about a long run, and publish no draft by pausing",
    async () => {
      const { id, slug, dates: [first] } = await openRun();
      const pattern = { from: "2041-05-01", to: "2041-05-07", at: ["19:00", "14:00"], "days-0": ["tue"] };
      const refused = await office.post(`/admin/shows/${slug}/add`, pattern);
      assert.equal(refused.status, 422);
      assert.match(refused.text, /value="14:00".*Tick the days for this time/s);
      const longer = await office.post(`/admin/shows/${slug}/add`, { at: ["", "", ""], intent: "more" });
      assert.equal(longer.text.match(/name="at"/g)!.length, 5);
      const asked = (await office.post(`/admin/shows/${slug}/add`, { ...pattern, at: "19:00" })).text;
      assert.match(asked, /This makes 1 new date/);
      const seen = /name="seen" value="([^"]+)"/.exec(asked)![1];
      await office.post(`/admin/shows/${slug}/add`, { ...pattern, at: "19:00", seen });

      const form = {
        ...await formOf(house, first.id),
        startsAt: "",
        version: String((await read(id)).version),
      };
      const save = (fields: object) => office.post(`/admin/shows/${slug}/details`, { ...form, ...fields });
      assert.match((await save({ checkinOpensAt: "soon" })).text, /Give a whole number of minutes/);
      const edit = { checkinOpensAt: "45", intent: "pause" };
      assert.deepEqual([(await save(edit)).status, (await save(edit)).status], [303, 303]);
      assert.equal((await save({ title: "Stale" })).status, 409);
      const { performances } = await read(id);
      assert.deepEqual(each(performances, "status"), ["paused", "paused", "paused", "draft"]);
      assert.equal(performances[3].checkinOpensAt, "2041-05-07T18:15");
    },
  );

  await t.step(
    "is listed from the lowest price that a seat has, and warns of a dear concession",
    async () => {
      const category = gridPlan(1, 1).seats[0].category;
      const prices = [...price(500), { category, amount: 3000 }, { category, name: "Child", amount: 3500 }];
      const { slug, dates: [first, preview] } = await openRun({ title: "Tosca", prices });
      assert.match((await house.request("/?q=tosca")).text, /<strong>€30\.00/);
      bodyOf(await patch(house, preview, { prices: price(1200) }), 200);
      assert.match((await house.request("/?q=tosca")).text, /From €12\.00/);
      for (const path of [`events/${first.slug}`, `shows/${slug}/details`]) {
        assert.match(
          (await office.get(`/admin/${path}`)).text,
          /Child is €35\.00 in .*full price is €30\.00/,
        );
      }
      assert.doesNotMatch((await office.get(`/admin/events/${preview.slug}`)).text, /costs more than/);

      const free = await house.addEvent({ venueId, prices: price(0), bookingFee: 150 });
      assert.doesNotMatch((await house.request(`/events/${free.slug}`)).text, /booking fee/);
    },
  );

  await house.assertInvariants();
});
