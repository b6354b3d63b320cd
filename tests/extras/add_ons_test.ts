import assert from "node:assert/strict";
import { getEvent } from "@/lib/events/find_event.ts";
import { buyByCard, BY_CARD, countOf, deliverAll, passDeadline, times } from "../payments/helpers.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { openHouse } from "../support/house.ts";
import { readPdf } from "../support/read_pdf.ts";
import { signIn } from "../support/staff.ts";
import { idsOf, leftOf, offer, refund, ticketIds } from "./helpers.ts";

Deno.test("add-ons", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse(stripe.settings);
  const venueId = await house.addVenue();
  const staff = { headers: { cookie: (await signIn(house)).cookie } };
  async function night(fields: object = {}, ofEvent: object = {}) {
    const event = await house.addEvent({ venueId, taxPercent: 10, allowReturns: true, ...ofEvent });
    const { id } = await offer(house, `/events/${event.slug}`, fields);
    return { event, id, taking: (count: number) => ({ addOns: [{ id, count }] }) };
  }
  async function anotherDate({ slug }: { slug: string }) {
    const body = { startsAt: [`${new Date().getFullYear() + 2}-03-01T19:30`], status: "on_sale" };
    const { items } = bodyOf(await house.staffApi("POST", `/events/${slug}/copies`, body), 201);
    return await getEvent(house.services, items[0].slug);
  }

  await t.step(
    "have their own tax, and show on the ticket, in the mail, at the door and in the list",
    async () => {
      const { event, taking } = await night({ taxPercent: 25 });
      const order = await house.buy(event, [1, 2], { ...taking(2), email: "shown@example.org" });
      assert.equal(order.total, 6000);
      assert.deepEqual(order.lines.slice(2).map(({ tax }: { tax: number }) => tax), [100, 100]);
      const pdf = readPdf((await house.request(`/orders/${order.id}/tickets.pdf`)).bytes);
      const texts = [
        JSON.stringify(pdf[0].text),
        (await mailTo(house, "shown@example.org")).text,
        (await house.request(`/orders/${order.id}`)).text,
        (await house.request(`/admin/orders/${order.reference}/print`, staff)).text,
        (await house.request(`/admin/door/${event.slug}/lists/add-ons`, staff)).text,
      ];
      for (const text of texts) assert.match(text, /2 × Programme/);

      const addOns = [{ name: "Programme", count: 2 }];
      const list = (query = "") => house.request(`/admin/door/${event.slug}/list${query}`, staff);
      const offline = (await list()).body.addOns;
      assert.deepEqual(offline.groups, [{
        addOns,
        tickets: ticketIds(order).map((id) => id.slice(-12)).sort(),
      }]);
      assert.deepEqual((await list(`?addOns=${offline.version}`)).body.addOns, { version: offline.version });

      const gift = { ticket: order.tickets[1].id, name: "Fay", email: "fay@example.org" };
      assert.ok((await house.api("POST", `/orders/${order.id}/transfers`, gift)).status < 300);
      const { items, totals } = bodyOf(
        await house.staffApi("GET", `/events/${event.slug}/lists/add-ons`),
        200,
      );
      assert.deepEqual([items.length, items[0].name, items[0].addOns, totals], [
        1,
        "Ada Buyer",
        addOns,
        addOns,
      ]);
      const scan = { code: order.tickets[0].code };
      assert.deepEqual(
        bodyOf(await house.staffApi("POST", `/events/${event.slug}/checkins`, scan), 201).addOns,
        addOns,
      );

      const sold = [{ name: "Programme", taxPercent: 25, count: 2, revenue: 1000, tax: 200 }];
      const report = bodyOf(await house.staffApi("POST", `/events/${event.slug}/report`), 200);
      const settlement = bodyOf(await house.staffApi("GET", `/events/${event.slug}/settlement`), 200);
      assert.deepEqual([report.total.revenue, report.addOns], [5000, sold]);
      assert.deepEqual([settlement.total.amount, settlement.addOns], [5000, sold]);
    },
  );

  await t.step(
    "are never oversold by buyers who race in two processes, and a refund puts one back",
    async () => {
      const { event, taking } = await night({ stock: 5 });
      await using twin = await house.twin();
      const holds = await times(16, (index) => house.hold(event, [index + 1]));
      const answers = await times(
        16,
        (index) => (index % 2 ? house : twin).tryCheckout(holds[index], taking(1)),
      );
      assert.deepEqual([countOf(answers, 201), await leftOf(house, event)], [5, 0]);
      const loser = holds[
        answers.findIndex(({ status }) => status !== 201)
      ];
      assertRefused(await house.tryCheckout(loser, taking(1)), 409, "sold_out");

      const won = answers.find(({ status }) => status === 201)!.body;
      const refunded = await refund(house, won, { lines: idsOf(won, "add_on") });
      assert.deepEqual([refunded.amount, refunded.status, refunded.tickets[0].status], [
        500,
        "paid",
        "valid",
      ]);
      const again = await house.staffApi("POST", `/orders/${won.id}/refunds`, {
        lines: idsOf(won, "add_on"),
      });
      assertRefused(again, 422, "invalid_input");
      bodyOf(await house.tryCheckout(loser, taking(1)), 201);
    },
  );

  await t.step("come back when an order lapses, and late money buys only those that are left", async () => {
    const { event, taking } = await night({ stock: 2 });
    const order = await house.buy(event, [1], { ...BY_CARD, ...taking(2) });
    assert.equal(await leftOf(house, event), 0);
    stripe.pay(order, { delayed: true });
    await deliverAll(house, stripe);
    await passDeadline(house, order, 400);
    await eventually(async () => await leftOf(house, event) === 2);
    await house.buy(event, [2], taking(1));
    stripe.settle(order, "succeeded");
    await deliverAll(house, stripe);
    const paid = await house.order(order);
    assert.deepEqual([paid.status, idsOf(paid, "add_on").length, paid.refunded], ["paid", 1, 500]);
  });

  await t.step("outlast a dispute, and have their worth again when it is won", async () => {
    const { event, taking } = await night();
    const order = await buyByCard(house, stripe, event, [1], taking(1));
    const dispute = stripe.dispute(order);
    await deliverAll(house, stripe);
    stripe.closeDispute(dispute, "won");
    await deliverAll(house, stripe);
    assert.equal((await refund(house, order, { tickets: ticketIds(order) })).amount, 3000);
  });

  await t.step("are refunded with the last ticket of their night, and no sooner", async () => {
    const { event, taking } = await night();
    const order = await house.buy(event, [1, 2], taking(1));
    const amounts = [];
    for (const id of ticketIds(order)) {
      amounts.push(
        bodyOf(await house.api("POST", `/orders/${order.id}/returns`, { tickets: [id] }), 201).amount,
      );
    }
    assert.deepEqual([amounts, (await house.order(order)).status], [[2500, 3000], "refunded"]);
  });

  await t.step(
    "go along in an exchange where the new date has them, and are otherwise refunded",
    async () => {
      const { event, id } = await night({ name: "Parking", amount: 600, stock: 1 });
      const programme = await offer(house, `/shows/${event.showId}`);
      const later = await anotherDate(event);
      const exchange = async (order: Parameters<typeof ticketIds>[0], to: typeof event) => {
        const body = {
          tickets: ticketIds(order),
          holdId: (await house.hold(to, [9])).id,
          expectedTotal: 2500,
        };
        return bodyOf(await house.api("POST", `/orders/${order.id}/exchanges`, body), 201);
      };
      const first = await house.buy(event, [1], {
        addOns: [{ id, count: 1 }, { id: programme.id, count: 2 }],
      });
      const second = await exchange(first, event);
      assert.deepEqual([second.total, (await house.order(first)).refunded], [4100, 0]);
      const third = await exchange(second, later);
      assert.deepEqual([third.status, third.total, (await house.order(second)).refunded], [
        "paid",
        3500,
        600,
      ]);
      assert.equal(await leftOf(house, event), 1);

      const holds = [await house.hold(event, [3]), await house.hold(later, [3])];
      const choice = { id: programme.id, count: 1 };
      assertRefused(await house.tryBasket(holds, { addOns: [choice] }), 422, "invalid_input");
      const both = bodyOf(await house.tryBasket(holds, { addOns: [{ ...choice, eventId: later.id }] }), 201);
      assert.equal(both.lines.at(-1).eventId, later.id);
    },
  );

  await t.step("can be taken off a booking, and move with it and its deposit", async () => {
    const event = await house.addEvent({ venueId });
    const later = await anotherDate(event);
    const { id } = await offer(house, `/shows/${event.showId}`);
    const terms = { payment: "collection", deposit: { method: "cash", amount: 1000 }, name: "Hill School" };
    const sale = { seats: [1, 2], addOns: [{ id, count: 3 }], ...terms };
    const booking = bodyOf(await house.staffApi("POST", `/events/${event.slug}/sales`, sale), 201);
    await house.staffApi("POST", `/orders/${booking.id}/drops`, {
      lines: idsOf(booking, "add_on").slice(0, 1),
    });
    assert.equal((await house.order(booking)).due, 5000);
    const moved = bodyOf(
      await house.staffApi("POST", `/orders/${booking.id}/moves`, { event: later.slug }),
      201,
    );
    assert.deepEqual([moved.total, moved.due, idsOf(moved, "add_on").length], [6000, 5000, 2]);
  });

  await t.step("are set up, chosen at the checkout and refunded on pages without script", async () => {
    const event = await house.addEvent({ venueId });
    const path = `/admin/events/${event.slug}/add-ons`;
    const typed = { intent: "create", name: "Wine", amount: "7,50", taxPercent: "25,5", stock: "3" };
    assert.equal((await house.post(path, typed, staff)).status, 303);
    assert.equal((await house.post(path, typed, staff)).status, 409);
    const [{ id, amount, taxPercent }] = (await house.api("GET", `/events/${event.slug}/add-ons`)).body.items;
    assert.deepEqual([amount, taxPercent], [750, 25.5]);

    const hold = await house.hold(event, [1]);
    const form = { hold: hold.id, name: "Ada", email: "ada@example.org", payment: "test" };
    const send = (count: string, expectedTotal: string) =>
      house.post(`/holds/${hold.id}`, { ...form, [`addOn-${event.id}-${id}`]: count, expectedTotal });
    assert.match((await send("4", "5500")).text, /Only 3 of Wine are left/);
    assert.match((await send("2", "2500")).text, /The total is now €40.00/);
    const order = await house.order({ id: (await send("2", "4000")).headers.get("location")!.split("/")[2] });
    const [page, [line]] = [`/admin/orders/${order.reference}`, idsOf(order, "add_on")];
    assert.match((await house.post(page, { intent: "review_extras", line }, staff)).text, /Refund €7.50\?/);
    await house.post(page, { intent: "refund", line, confirmed: "750", key: "once" }, staff);
    assert.equal((await house.order(order)).refunded, 750);
  });

  await t.step("are not sold off sale or with another event, nor deleted once really sold", async () => {
    const { event, id, taking } = await night({}, { testMode: false });
    const other = await house.hold(await house.addEvent({ venueId }), [1]);
    assertRefused(await house.tryCheckout(other, taking(1)), 422, "invalid_input");
    const sell = () =>
      house.staffApi("POST", `/events/${event.slug}/sales`, {
        best: { count: 1 },
        payment: "cash",
        ...taking(1),
      });
    bodyOf(await sell(), 201);
    const path = `/events/${event.slug}/add-ons/${id}`;
    assertRefused(await house.staffApi("DELETE", path), 409, "has_orders");
    bodyOf(await house.staffApi("PATCH", path, { onSale: false, version: 1 }), 200);
    assertRefused(await sell(), 422, "invalid_input");
  });

  await house.assertInvariants();
});
