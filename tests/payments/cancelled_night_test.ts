import assert from "node:assert/strict";
import { cancelOrders } from "@/lib/refunds/cancel_event.ts";
import { type CancellationJob, CANCELLATIONS } from "@/lib/refunds/jobs.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { keptMail } from "../support/fake_smtp.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { openHouse } from "../support/house.ts";
import { settled } from "../support/outbox.ts";
import { signIn } from "../support/staff.ts";
import { block, BY_CARD, deliverAll, passDeadline, stored } from "./helpers.ts";

Deno.test("an unpaid basket, one of whose nights is cancelled", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse(stripe.settings);
  await house.services.jobs.stopWork(CANCELLATIONS);
  const venueId = await house.addVenue();
  const twoNights = async () => [
    await house.addEvent({ venueId, allowOffline: true, startsAt: "2091-02-14T19:30" }),
    await house.addEvent({
      venueId,
      allowOffline: true,
      title: "Tosca",
      prices: [{ category: "*", amount: 4000 }],
    }),
  ];
  /** Gives the cancellation's job, for the test to run when it chooses. */
  async function cancel({ slug }: { slug: string }) {
    bodyOf(await house.staffApi("POST", `/events/${slug}/cancellation`, { message: "Snow." }), 202);
    const jobs = await house.sql<{ data: CancellationJob }[]>`
      delete from pgboss.job where name = ${CANCELLATIONS.name} returning data`;
    return () => Promise.all(jobs.map(({ data }) => cancelOrders(house.services, data)));
  }

  await t.step("is told so, once, though it is paid before the cancellation's job", async () => {
    const [gala, tosca] = await twoNights();
    const both = await house.buyBasket([[gala, [1]], [tosca, [1]]], {
      ...BY_CARD,
      email: "both@example.org",
    });
    const one = await house.buy(gala, [2], { ...BY_CARD, email: "one@example.org" });
    const runJob = await cancel(gala);
    for (const order of [both, one]) stripe.pay(order);
    await deliverAll(house, stripe);
    await runJob();
    await runJob();
    await settled(house);
    for (const { email } of [both, one]) {
      const mails = (await keptMail(house, email)).filter(({ subject }) => subject.includes("Cancelled"));
      assert.equal(mails.length, 1, email);
      assert.match(mails[0].text, /Winter Gala.* has been cancelled.*Snow\./s);
    }
    assert.deepEqual([stripe.refunded(both), stripe.refunded(one)], [2500, 2500]);
  });

  await t.step("is charged only for the rest, if it was waiting for its payment page", async () => {
    const [gala, tosca] = await twoNights();
    await block(house, "stripe open");
    const holds = [await house.hold(gala, [1]), await house.hold(tosca, [1])];
    const answer = house.tryBasket(holds, BY_CARD);
    await eventually(async () =>
      (await house.sql`select from payment_requests where turn is not null and asked_until is not null`).count
    );
    await (await cancel(gala))();
    await block(house, "stripe open", false);
    const order = bodyOf(await answer, 201);
    const session = stripe.sessions.find(({ url }) => url === order.paymentUrl)!;
    assert.equal(session.amount_total, 4000);
    const [{ description }] = await house
      .sql`select description from payment_requests where order_id = ${order.id}`;
    assert.equal(description, `Tosca, order ${order.reference}`);
    stripe.paySession(session);
    await deliverAll(house, stripe);
    const paid = await stored(house, order);
    assert.deepEqual([paid.status, paid.refunded, paid.owed], ["paid", 0, 0]);
  });

  await t.step("can be marked paid for the rest after it has expired", async () => {
    const [gala, tosca] = await twoNights();
    const book = (seat: number) =>
      house.buyBasket([[gala, [seat]], [tosca, [seat]]], {
        payment: "offline",
        email: `${seat}@example.org`,
      });
    const expire = async (order: { id: string }) => {
      await passDeadline(house, order);
      await eventually(async () => (await stored(house, order)).status === "cancelled");
    };
    const [before, meanwhile] = [await book(1), await book(2)];
    await expire(before);
    const runJob = await cancel(gala);
    await expire(meanwhile);
    await runJob();
    const { cookie } = await signIn(house, "box_office");
    for (const order of [before, meanwhile]) {
      const page = await house.request(`/admin/orders/${order.reference}`, { headers: { cookie } });
      bodyOf(await house.staffApi("POST", `/orders/${order.id}/payments`, { method: "cash" }), 201);
      assert.match(page.text, /€40\.00 to pay/);
      const paid = await stored(house, order);
      assert.deepEqual(paid.tickets.map(({ status }) => status), ["void", "valid"]);
      assert.deepEqual([paid.status, paid.entries.map(({ amount }) => amount)], ["paid", [4000]]);
    }
  });

  await house.assertInvariants();
});
