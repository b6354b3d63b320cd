import assert from "node:assert/strict";
import { FakeStripe } from "../support/fake_stripe.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { type Seen, Shopper } from "./shopper.ts";

Deno.test("a buyer's basket, without JavaScript", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse(stripe.settings);
  const year = new Date().getFullYear() + 2;

  /** Tosca for 25.00, and Hamlet a month later for twice 25.00. */
  async function fill(first: object = {}, second: object = first) {
    const tosca = await house.addEvent({ title: "Tosca", ...first });
    const hamlet = await house.addEvent({ title: "Hamlet", startsAt: `${year}-03-14T19:30`, ...second });
    const shopper = new Shopper(house);
    const alone = await shopper.reserve(tosca, [1]);
    return { tosca, hamlet, shopper, alone, basket: await shopper.reserve(hamlet, [1, 2]) };
  }
  const holdsOf = ({ id }: { id: number }) => house.sql`select * from holds where event_id = ${id}`;
  const ticketsOf = async ({ id }: { id: number }) =>
    (await house.sql`select from tickets where event_id = ${id} and status = 'valid'`).length;
  const orderOn = ({ path }: Seen) => house.order({ id: path.match(/^\/orders\/([\w-]+)/)![1] });
  const lapse = async (event: { id: number }) =>
    bodyOf(await house.api("DELETE", `/holds/${(await holdsOf(event))[0].id}`), 204);

  await t.step("shows two shows under one countdown, and a double click pays for them once", async () => {
    const { tosca, hamlet, shopper, alone, basket } = await fill();
    assert.match(alone.path, /^\/holds\//);
    assert.equal(basket.path, "/basket");
    assert.match(basket.text, /Tosca.*Hamlet.*Total €75\.00/);
    assert.equal(basket.text.match(/held for/g)!.length, 1);
    const [one, other] = await Promise.all([shopper.pay(basket), shopper.pay(basket)]);
    assert.equal(one.path, other.path);
    assert.equal((await orderOn(one)).total, 7500);
    assert.equal((await shopper.pay(basket)).path, one.path);
    assert.deepEqual([await ticketsOf(tosca), await ticketsOf(hamlet)], [1, 2]);
    assert.equal((await shopper.open(alone.path)).path, one.path);
    const empty = await shopper.open("/basket");
    assert.match(empty.text, /Your basket is empty/);
    assert.equal((await shopper.follow(empty, /See your order/)).path, one.path);
  });

  await t.step("changes a night's hold when its seats are chosen again, and extends no other", async () => {
    const { tosca, hamlet, shopper } = await fill();
    const [before] = await holdsOf(tosca);
    const [page] = await Promise.all([shopper.reserve(hamlet, [5]), shopper.reserve(hamlet, [5])]);
    assert.match(page.text, /Total €50\.00/);
    assert.equal((await holdsOf(hamlet)).length, 1);
    assert.deepEqual([...await holdsOf(tosca)], [before]);
  });

  await t.step("frees a removed night's seats, and keeps the other night and what was typed", async () => {
    const { tosca, hamlet, shopper, basket } = await fill();
    const rest = await shopper.press(basket, /Remove Hamlet/, { payment: "test_decline" });
    assert.doesNotMatch(rest.text, /Hamlet/);
    assert.deepEqual(rest.fields.find(([name]) => name === "payment"), ["payment", "test_decline"]);
    assert.doesNotMatch((await shopper.open("/basket")).text, /Hamlet/);
    await house.hold(hamlet, [1, 2]);
    assert.equal((await orderOn(await shopper.pay(rest, { payment: "test" }))).total, 2500);
    assert.equal(await ticketsOf(tosca), 1);
  });

  await t.step("gives each night more time, once", async () => {
    const { tosca, hamlet, shopper, basket } = await fill({ holdSeconds: 300 }, { holdSeconds: 600 });
    const ends = async () =>
      [...await holdsOf(tosca), ...await holdsOf(hamlet)].map((hold) => +hold.expiresAt);
    const before = await ends();
    assert.match(basket.text, /held for [45] minutes/);
    await shopper.press(basket, /more time/);
    const again = await shopper.press(basket, /more time/);
    assert.deepEqual(await ends(), [before[0] + 300_000, before[1] + 600_000]);
    assert.equal(again.status, 200);
    assert.doesNotMatch(again.text, /more time/);
  });

  await t.step("names a night that has lapsed, and sells nothing until the rest is confirmed", async () => {
    const { tosca, hamlet, shopper, basket } = await fill();
    await lapse(tosca);
    const refused = await shopper.pay(basket);
    assert.equal(refused.status, 410);
    assert.match(refused.text, /Nothing was charged.*seats for Tosca.*no longer held.*Total €50\.00/);
    assert.equal(await ticketsOf(hamlet), 0);
    assert.equal((await orderOn(await shopper.pay(refused))).total, 5000);
    assert.doesNotMatch((await shopper.open("/basket")).text, /Tosca/);
  });

  await t.step("takes a lapsed night back when it is chosen again", async () => {
    const { tosca, shopper } = await fill();
    await lapse(tosca);
    const { text } = await shopper.reserve(tosca, [3]);
    assert.match(text, /Total €75\.00/);
    assert.doesNotMatch(text, /no longer held/);
  });

  await t.step("never charges for a night that another tab added, even a free one", async () => {
    const { shopper, basket } = await fill();
    const free = await house.addEvent({ title: "Open Day", prices: [{ category: "*", amount: 0 }] });
    await shopper.reserve(free, [1]);
    const order = await shopper.pay(basket);
    assert.equal((await orderOn(order)).tickets.length, 3);
    assert.match((await shopper.follow(order, /Go to basket/)).text, /Open Day/);
  });

  await t.step("does not sell a night twice that another tab has paid for", async () => {
    const { tosca, hamlet, shopper, alone, basket } = await fill();
    await shopper.pay(alone);
    const rest = await shopper.pay(basket);
    assert.equal(rest.status, 409);
    assert.deepEqual([await ticketsOf(tosca), await ticketsOf(hamlet)], [1, 0]);
    assert.equal((await orderOn(await shopper.pay(rest))).total, 5000);
  });

  const apart: [string, object, object, RegExp][] = [
    ["another currency", {}, { currency: "GBP" }, /different currencies/],
    ["another mode", {}, { testMode: false, allowOffline: true }, /Test tickets and real ones/],
  ];
  for (const [what, first, second, reason] of apart) {
    await t.step(`pays for a night in ${what} afterwards, and says why`, async () => {
      const { shopper, basket } = await fill(first, second);
      assert.match(basket.text, reason);
      const order = await shopper.pay(basket);
      assert.equal((await orderOn(order)).total, 2500);
      const next = await shopper.pay(await shopper.follow(order, /Go to basket/), {
        payment: "testMode" in second ? "offline" : "test",
      });
      assert.equal((await orderOn(next)).total, 5000);
    });
  }

  await t.step("sets aside a night that shares no way of paying with the others", async () => {
    await using plain = await openHouse();
    const shopper = new Shopper(plain);
    await shopper.reserve(await plain.addEvent({ title: "Counter only", testMode: false }), [1]);
    const later = await plain.addEvent({ testMode: false, allowOffline: true });
    await shopper.reserve(later, [1, 2]);
    const prices = [{ category: "*", amount: 0 }];
    const basket = await shopper.reserve(
      await plain.addEvent({ title: "Open Day", testMode: false, prices }),
      [1],
    );
    assert.match(basket.text, /Open Day.*shares no way of paying/);
    assert.match(
      (await shopper.pay(await shopper.follow(basket, /Pay for this one first/))).text,
      /Your tickets.*Open Day/,
    );
    assert.match(basket.text, /Counter only.*cannot be paid for online/);
    assert.match((await shopper.pay(basket)).text, /Waiting for payment.*€50\.00/);
  });

  await t.step("sets aside a night that was cancelled meanwhile, and sells the other", async () => {
    const { hamlet, shopper, basket } = await fill();
    bodyOf(await house.staffApi("POST", `/events/${hamlet.slug}/cancellation`, {}), 202);
    const rest = await shopper.pay(basket);
    assert.match(rest.text, /Hamlet.*cancelled/);
    assert.equal((await orderOn(await shopper.pay(rest))).total, 2500);
  });

  await t.step("applies a concession and a code to their own night, though seat ids repeat", async () => {
    const prices = [{ category: "*", amount: 2500 }, { category: "*", name: "Student", amount: 1000 }];
    const { tosca, hamlet, shopper, basket } = await fill({ prices });
    bodyOf(
      await house.staffApi("POST", `/events/${tosca.slug}/promos`, { code: "HALF", percentOff: 50 }),
      201,
    );
    const typed = { [`price-${(await holdsOf(hamlet))[0].id}-1`]: "Student", promoCode: "half" };
    const changed = await shopper.pay(basket, typed);
    assert.match(changed.text, /The total is now €47\.50/);
    assert.equal((await orderOn(await shopper.pay(changed, typed))).total, 4750);
  });

  await t.step("comes back whole when a card payment is cancelled", async () => {
    const { shopper, basket } = await fill({ testMode: false });
    assert.match((await shopper.pay(basket)).path, /^http/);
    const pending = await shopper.follow(await shopper.open("/basket"), /See your order/);
    const back = await shopper.open(`${pending.path}/payment`, [["intent", "cancel"]]);
    assert.equal(back.path, "/basket");
    assert.match(back.text, /Tosca.*Hamlet.*Total €75\.00/);
    assert.match((await shopper.pay(back)).path, /^http/);
  });

  await t.step("takes a hold from a link only when the buyer asks", async () => {
    const { shopper } = await fill();
    const offer = await house.hold(await house.addEvent({ title: "Offered" }), [1]);
    const page = await shopper.open(`/holds/${offer.id}`);
    assert.match(page.text, /Total €25\.00/);
    assert.doesNotMatch((await shopper.open("/basket")).text, /Offered/);
    assert.match((await shopper.press(page, /Pay for everything together/)).text, /Total €100\.00/);
  });

  await t.step("lets no night past another's waiting room", async () => {
    const { shopper } = await fill();
    const rush = await house.addEvent({ waitingRoom: true, admitPerMinute: 0 });
    assert.equal((await shopper.reserve(rush, [1])).path, `/events/${rush.slug}/queue`);
    assert.equal((await holdsOf(rush)).length, 0);
  });

  await t.step("is within reach while browsing, and never shows on a page that others share", async () => {
    const { shopper, alone } = await fill();
    const other = await house.addEvent();
    assert.equal((await shopper.press(alone, /Add another performance/)).path, "/");
    for (const path of ["/", `/events/${other.slug}`]) {
      const own = await shopper.open(path);
      assert.equal((await shopper.follow(own, /Go to basket/)).path, "/basket");
      assert.doesNotMatch(own.headers.get("cache-control")!, /public/);
      const shared = await house.request(path);
      assert.doesNotMatch(shared.text, /Go to basket/);
      assert.match(shared.headers.get("cache-control")!, /public/);
    }
  });

  await t.step("takes 20 nights, and names the limit at the next", async () => {
    const shopper = new Shopper(house);
    const venueId = await house.addVenue();
    for (let night = 0; night < 20; night++) await shopper.reserve(await house.addEvent({ venueId }), [1]);
    const extra = await house.addEvent({ venueId });
    assert.match((await shopper.reserve(extra, [1])).text, /at most 20 performances/);
    assert.equal((await holdsOf(extra)).length, 0);
    assert.equal((await orderOn(await shopper.pay(await shopper.open("/basket")))).tickets.length, 20);
  });

  await t.step("survives cookies and forms that name no hold", async () => {
    const unknown = "00000001-0000-0000-0000-000000000000";
    const cookie = `hold-${unknown}=1; hold-${"-".repeat(36)}=9; hold-x=y`;
    assert.match((await house.request("/basket", { headers: { cookie } })).text, /Your basket is empty/);
    for (const fields of [{}, { hold: "x" }, { hold: unknown, intent: "extend" }, { remove: "x" }]) {
      const { status } = await house.post("/basket", { name: "A", email: "a@example.org", ...fields });
      assert.ok(status < 500, JSON.stringify(fields));
    }
  });

  await house.assertInvariants();
});
