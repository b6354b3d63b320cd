import assert from "node:assert/strict";
import { sweepOpenSales } from "@/lib/box_office/open_sales.ts";
import { english } from "@/lib/i18n/english.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { findOrder, linksOf, openCounter, sentTo, words } from "./counter.ts";

const PRICES = [{ category: "*", amount: 2000 }, { category: "*", name: "Child", amount: 800 }];
const SELL = { intent: "sell", payment: "cash" };
const seats = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

/** How many tickets the order has of each name and price. */
function tally({ tickets }: { tickets: { priceName: string; price: number }[] }) {
  const groups = Map.groupBy(tickets, ({ priceName, price }) => `${priceName} ${price}`.trim());
  return Object.fromEntries([...groups].map(([key, { length }]) => [key, length]));
}

Deno.test("groups and bookings at the counter", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const clerk = await openCounter(house);
  const manager = await openCounter(house, "manager");
  const figures = async (pay: string, typed: Record<string, string>) =>
    JSON.parse((await clerk.post(pay, { ...typed, intent: "figures" })).text);
  const taken = async ({ id }: { id: number }) =>
    (await house.sql`select from places where event_id = ${id} and state <> 'free'`).length;
  const twoCategories = () => {
    const plan = gridPlan(2, 5);
    for (const seat of plan.seats.slice(5)) seat.category = "Rear";
    const prices = [
      { category: "Stalls", amount: 2000 },
      { category: "Stalls", name: "Child", amount: 800 },
      { category: "Stalls", name: "Senior", amount: 1500 },
      { category: "Rear", amount: 1000 },
      { category: "Rear", name: "Child", amount: 500 },
    ];
    return house.addEvent({ plan, prices });
  };

  await t.step(
    "counts, free tickets and a waived fee need a reason, which the order and the log keep",
    async () => {
      const event = await house.addEvent({ prices: PRICES, bookingFee: 100 });
      const { pay } = await clerk.hold(event, seats(45));
      const children = `count-${event.id}-0-Child`;
      const typed = { [children]: "40", [`free-${event.id}-0`]: "2", [`price-${event.id}-1`]: " free" };
      const shown = await figures(pay, { ...typed, cashReceived: "500" });
      assert.deepEqual(shown.sums, [["Total", "€402.00"], ["Change to give", "€98.00"]]);
      assert.equal(shown.texts[`${event.id}-0`], "2");
      assert.match((await figures(pay, { [children]: "47" })).problem, /2 tickets more than there are seats/);

      const sale = { ...SELL, ...typed, waiveFee: "on", expectedTotal: "36000" };
      for (const count of ["47", "-1", "1.5"]) {
        assert.equal((await clerk.post(pay, { ...sale, waiverReason: "x", [children]: count })).status, 422);
      }
      assert.match(words(await clerk.post(pay, sale)), /Say why the fee is waived/);
      const reasoned = { ...sale, waiverReason: "Teachers <b>go</b> free" };
      assert.equal((await clerk.post(pay, { ...reasoned, expectedTotal: "40200" })).status, 409);
      const reference = sentTo(await clerk.post(pay, reasoned)).split("/")[3];
      sentTo(await clerk.post(pay, reasoned));

      assert.deepEqual(tally(await findOrder(house, reference)), { "0": 3, "Child 800": 40, "2000": 2 });
      assert.match(
        words(await clerk.get(`/admin/orders/${reference}`)),
        /3 free tickets, worth €60.00: Stalls A 1,.*Booking fees of €45.00 Reason: Teachers &lt;b>go/,
      );
      assert.match(
        words(await (await openCounter(house, "owner")).get("/admin/audit-log?q=waived")),
        /Waived charges on order.*Reason:? Teachers.*Fees waived:? €45.00/,
      );
      const log = await house.sql`select actor, changes from audit_log where action = 'waived'`;
      assert.deepEqual(log.map(({ actor, changes }) => [actor, changes[0].new]), [
        [clerk.email, reasoned.waiverReason],
      ]);
    },
  );

  await t.step("each category and each performance is counted by itself", async () => {
    const [first, second] = [await twoCategories(), await house.addEvent({ prices: PRICES })];
    const start = (await clerk.hold(first, seats(8))).pay;
    const counts = { [`count-${first.id}-0-Child`]: "4", [`count-${first.id}-1-Child`]: "1" };
    const pay = await clerk.add(start, second, seats(3), counts);
    assert.match(words(await clerk.get(pay)), /To pay: €137.00.*Stalls: 5 tickets.*Rear: 3 tickets/);
    const sale = { ...SELL, ...counts, [`count-${second.id}-0-Child`]: "3", expectedTotal: "10100" };
    assert.deepEqual(
      tally(await findOrder(house, sentTo(await clerk.post(pay, sale)).split("/")[3])),
      { "Child 800": 7, "2000": 1, "Child 500": 1, "1000": 2 },
    );
  });

  await t.step("the API counts and waives for staff, and not for buyers", async () => {
    const event = await twoCategories();
    const sell = (fields: object) =>
      house.staffApi("POST", `/events/${event.slug}/sales`, { seats: seats(8), payment: "cash", ...fields });
    const counts = [{ name: "Child", count: 3 }, { name: "Senior", count: 4 }, { count: 1, free: true }];
    assertRefused(await sell({ counts }), 422, "invalid_input");
    assertRefused(await sell({ counts: [{ name: "Senior", count: 6 }] }), 422, "invalid_input");
    assert.equal(await taken(event), 0);
    const order = bodyOf(await sell({ counts, waiverReason: "Driver" }), 201);
    assert.deepEqual(tally(order), { "Senior 1500": 4, "Child 800": 1, "Child 500": 2, "0": 1 });
    assert.deepEqual(order.waivers, [{
      eventId: event.id,
      reason: "Driver",
      freeTickets: 1,
      prices: 1000,
      fees: 0,
    }]);

    const wishes = { concessions: [{ seatId: 9, name: "", free: true }], counts, waiverReason: "Me" };
    assert.equal((await house.buy(event, [9], wishes)).total, 1000);
  });

  await t.step("a code discounts the tickets that are not free", async () => {
    const event = await house.addEvent({ prices: PRICES });
    bodyOf(
      await house.staffApi("POST", `/events/${event.slug}/promos`, { code: "TEN", percentOff: 10 }),
      201,
    );
    const { pay } = await clerk.hold(event, seats(3));
    const shown = await figures(pay, { [`free-${event.id}-0`]: "1", promoCode: "ten" });
    assert.deepEqual(shown.lines, [["1 × Free", "€0.00"], ["2 × Standard", "€40.00"], [
      "Discount",
      "-€4.00",
    ]]);
    assert.match((await figures(pay, { promoCode: "NO" })).texts.codeProblem, /do not know this code/);
    sentTo(await clerk.post(pay, { intent: "release" }));
  });

  await t.step("a booking takes the fields of its own way to pay, and no others", async () => {
    const event = await house.addEvent();
    const dueOn = `${new Date().getFullYear() + 1}-01-15`;
    const form = {
      ...{ intent: "sell", expectedTotal: "2500", name: "Ada", phone: "020 7946 0000", note: "Coach at two" },
      ...{ organisation: "Hill School", address: "1 Hill Road", taxNumber: "GB1", cashReceived: "1" },
      ...{
        "dueOn-invoice": dueOn,
        "dueOn-link": "never",
        deposit: "10",
        depositMethod: "cash",
        release: "on",
      },
    };
    const { pay } = await clerk.hold(event, [1]);
    const late = await clerk.post(pay, { ...form, payment: "invoice", "dueOn-invoice": "2001-01-01" });
    assert.match(late.text, /value="Hill School".*id="field-dueOn-invoice-error">That day has passed/s);
    assert.match(sentTo(await clerk.post(pay, { ...form, payment: "invoice" })), /done=booked$/);
    await clerk.sell(event, [2], { ...form, payment: "terminal" });
    const orders = await house.sql`
      select status, due_on::text, keep, note, billing ->> 'organisation' as organisation,
        (select sum(amount)::int from ledger where order_id = o.id) as paid
      from orders o where event_id = ${event.id} order by number`;
    assert.deepEqual(orders.map(Object.values), [
      ["pending", dueOn, false, "Coach at two", "Hill School", 1000],
      ["paid", null, false, "Coach at two", null, 2500],
    ]);
  });

  await t.step("an interrupted sale is listed, and resumed as it was typed", async () => {
    const [hamlet, tosca] = [await house.addEvent({ prices: PRICES }), await house.addEvent()];
    const pay = await clerk.add((await clerk.hold(hamlet, seats(3))).pay, tosca, [1]);
    const typed = { [`count-${hamlet.id}-0-Child`]: "3", name: "Halfway Through" };
    await figures(pay, typed);
    const newSale = sentTo(await clerk.get(`/admin/box-office/${tosca.slug}`));
    for (const path of ["/admin/box-office", newSale]) {
      const page = await clerk.get(path);
      assert.match(words(page), /An unfinished sale Halfway Through .*3 tickets.*1 ticket/);
      assert.ok(linksOf(page).includes(pay));
    }
    assert.match((await clerk.get(pay)).text, /To pay: €49.00.*value="Halfway Through"/s);
    sentTo(await clerk.post(pay, { ...SELL, ...typed, expectedTotal: "4900" }));
    assert.doesNotMatch(words(await clerk.get("/admin/box-office")), /unfinished/);
    assert.equal((await house.sql`select from open_sales where typed like '%Halfway%'`).length, 0);
  });

  await t.step("its clerk or a manager of its events may drop it", async () => {
    const [event, other] = [await house.addEvent(), await house.addEvent()];
    const drop = async (who: typeof clerk) => {
      const [{ id }] = bodyOf(await house.staffApi("GET", "/open-sales"), 200).items;
      sentTo(await who.post("/admin/box-office", { drop: id }));
      return await taken(event);
    };
    await clerk.hold(event, seats(2));
    assert.equal(await drop(await openCounter(house)), 2);
    assert.equal(await drop(await openCounter(house, "manager", [other.id])), 2);
    assert.equal(await drop(clerk), 0);
    await clerk.hold(event, seats(2));
    assert.equal(await drop(manager), 0);

    await clerk.hold(event, seats(2));
    await house.sql`update open_sales set touched_at = now() - interval '2 hours'`;
    await sweepOpenSales(house.sql);
    const [{ id }, ...swept] = await house.sql`select id from open_sales`;
    assert.equal((await house.staffApi("DELETE", `/open-sales/${id}`)).status, 204);
    assert.deepEqual([swept, await taken(event)], [[], 0]);
  });

  await t.step("a named block's seats are offered by its name, and other blocked seats are not", async () => {
    const event = await house.addEvent();
    const block = { name: "House", places: [{ section: "Stalls", row: "A", number: "1" }] };
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/named-blocks`, block), 201);
    bodyOf(await house.staffApi("POST", `/events/${event.slug}/blocks`, { seats: [2] }), 200);
    const { text } = await clerk.get(sentTo(await clerk.get(`/admin/box-office/${event.slug}`)));
    assert.match(text, /value="1" name="seat"\/>1<small> House</);
    assert.match(text, /value="2" name="seat" disabled\/>2<small> blocked</);
    assert.equal((await findOrder(house, await clerk.sell(event, [1]))).tickets[0].seatId, 1);
  });

  await t.step("a standing show's till has no drawing, and its tickets say so once", async () => {
    const area = { section: "Standing", category: "Floor", capacity: 9, x: 0, y: 99, width: 99, height: 99 };
    const event = await house.addEvent({ plan: { ...gridPlan(0, 0), standing: [area] } });
    const map = sentTo(await clerk.get(`/admin/box-office/${event.slug}`));
    assert.doesNotMatch(words(await clerk.get(map)), /STAGE|best seats/);
    const pay = sentTo(await clerk.post(map, { "standing-0": "1" }));
    const tickets = await clerk.get(sentTo(await clerk.post(pay, { ...SELL, expectedTotal: "2500" })));
    assert.equal(words(tickets).match(/standing/gi)!.length, 1);
    assert.deepEqual(
      ["Standing", "Rear standing", "Floor"].map((section) =>
        english(placeName({ section, row: "", number: "" }))
      ),
      ["Standing", "Rear standing", "Floor, standing"],
    );
  });

  await house.assertInvariants();
});
