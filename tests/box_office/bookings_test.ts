import assert from "node:assert/strict";
import { endOverdueOrders, reconcilePayments } from "@/lib/checkout/reconcile.ts";
import { deliverAll, jobsDone, ledgerOf, NO_SWEEPS, passDeadline, stored } from "@/tests/payments/helpers.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { keptMail } from "@/tests/support/fake_smtp.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { openHouse } from "@/tests/support/house.ts";
import { settled } from "@/tests/support/outbox.ts";
import { signIn } from "@/tests/support/staff.ts";
import { hiddenFields, openCounter, sentTo, words } from "./counter.ts";

const DUE_ON = `${new Date().getFullYear() + 1}-06-30`;
const INVOICE = { payment: "invoice", dueOn: DUE_ON };

Deno.test("a booking waits for its money", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const clerk = await openCounter(house);
  const venueId = await house.addVenue();
  let event = await house.addEvent({ venueId });
  const step = (name: string, work: () => Promise<void>) =>
    t.step(name, async () => {
      await work();
      await house.assertInvariants();
    });
  const tryBook = (seats: number[], fields: object) =>
    house.staffApi("POST", `/events/${event.slug}/sales`, { seats, name: "Ada King", ...fields });
  const book = async (seats: number[], fields: object = INVOICE) => bodyOf(await tryBook(seats, fields), 201);
  const call = (order, path: string, body?: object, method = "POST") =>
    house.staffApi(method, `/orders/${order.id}/${path}`, body);
  const drop = (order, ...indexes: number[]) =>
    call(order, "drops", { tickets: indexes.map((index) => order.tickets[index].id) });
  const scan = ({ code }) => house.staffApi("POST", `/events/${event.slug}/checkins`, { code });
  const isFree = async (seat: number) => (await house.tryHold(event, [seat])).status === 201;
  const mailsTo = async (email: string) => {
    await settled(house);
    return await keptMail(house, email);
  };
  const follow = async (order) => sentTo(await house.request(`/orders/${order.id}/pay`));

  await step("terms that cannot work are refused beside their field, and hold nothing", async () => {
    const faults: [string, object][] = [
      ["dueOn", { payment: "invoice" }],
      ["dueOn", { ...INVOICE, dueOn: "2001-01-01" }],
      ["dueOn", { ...INVOICE, dueOn: "9999-12-31" }],
      ["email", { payment: "link" }],
      ["name", { ...INVOICE, name: "" }],
      ["phone", { ...INVOICE, phone: "ask Bo" }],
      ["deposit", { ...INVOICE, deposit: { method: "cash", amount: 2501 } }],
      ["issueTickets", { payment: "collection", issueTickets: true }],
    ];
    for (const [field, fields] of faults) {
      assert.deepEqual(Object.keys(bodyOf(await tryBook([1], fields), 422).fields), [field]);
    }
    assert.ok(await isFree(1));
  });

  await step("a school pays a deposit, drops two seats and pays the rest in another way", async () => {
    bodyOf(await house.staffApi("PATCH", "/seller", { bankDetails: "12-34-56 7890" }), 200);
    const order = await book([2, 3, 4, 5, 6], {
      ...INVOICE,
      email: "school@example.org",
      note: "Coach at six",
    });
    assert.deepEqual([order.status, order.due, order.tickets[0].code], ["pending", 12500, null]);
    const path = `/admin/orders/${order.reference}`;
    sentTo(await clerk.post(path, { intent: "mark_paid", method: "cash", amount: "50" }));
    const review = await clerk.post(path, [
      ["intent", "review_drop"],
      ...order.tickets.slice(3).map(({ id }) => ["ticket", id]),
    ]);
    assert.match(words(review), /€25.00 is then left to pay/);
    for (const _twice of [1, 2]) sentTo(await clerk.post(path, hiddenFields(review.text, "drop")));
    assert.ok(await isFree(6));
    assert.match(
      (await mailsTo("school@example.org")).find(({ subject }) => /changed/.test(subject))!.text,
      /paid €50.00 so far.*Please pay €25.00.*as the invoice says.*Bank details: 12-34-56.*TEST-INV-000001/s,
    );
    const { items } = bodyOf(await house.staffApi("GET", "/orders?q=test-inv-000001"), 200);
    assert.deepEqual(items.map(({ id }) => id), [order.id]);
    const show = await house.request(`/admin/shows/${event.showId}`, {
      headers: { cookie: (await signIn(house, "manager")).cookie },
    });
    assert.match(words(show), /and 3 unpaid/);

    assertRefused(await call(order, "payments", { method: "terminal", amount: 2501 }), 422, "invalid_input");
    sentTo(await clerk.post(path, { intent: "mark_paid", method: "terminal" }));
    const paid = await house.order(order);
    assert.deepEqual(paid.tickets.map(({ status }) => status), ["valid", "valid", "valid", "void", "void"]);
    assert.deepEqual(paid.payments, [{ method: "cash", amount: 5000 }, { method: "terminal", amount: 2500 }]);
    assert.match(words(await clerk.get("/admin/cash-up")), /Cash.*€50.00.*terminal.*€25.00/);
    const told = [
      JSON.stringify(paid),
      (await house.request(`/orders/${order.id}`)).text,
      ...(await mailsTo("school@example.org")).map(({ text }) => text),
    ];
    assert.ok(told.every((text) => !text.includes("Coach at six")));
  });

  await step(
    "a deposit that covers the seats that stay pays for them, and the rest is owed back",
    async () => {
      const order = await book([7, 8, 9], { ...INVOICE, deposit: { method: "cash", amount: 4000 } });
      assertRefused(await drop(order, 0, 1, 2), 422, "invalid_input");
      assert.equal(bodyOf(await drop(order, 1, 2), 201).status, "paid");
      const { items } = bodyOf(await call(order, "refunds", undefined, "GET"), 200);
      assert.deepEqual(items.map(({ amount, status }) => [amount, status]), [[1500, "to_hand_back"]]);
    },
  );

  await step("an overdue booking is listed and kept, unless staff chose to release it", async () => {
    const [kept, released] = [await book([11]), await book([12], { ...INVOICE, keep: false })];
    const early = await book([13]);
    bodyOf(await call(early, "reseatings", { tickets: [early.tickets[0].id], seats: [40] }), 201);
    for (const order of [kept, released]) await passDeadline(house, order, 7200);
    await endOverdueOrders(house.services);
    assert.deepEqual([await isFree(11), await isFree(12), await isFree(40)], [false, true, false]);
    assert.equal((await house.order(released)).status, "cancelled");
    const { items } = bodyOf(await house.staffApi("GET", "/bookings?overdue=true"), 200);
    assert.deepEqual(items.map(({ reference }) => reference), [kept.reference]);
    assert.match(words(await clerk.get("/admin")), /1 booking is overdue/);
    assert.match(words(await clerk.get("/admin/bookings?overdue=true")), new RegExp(kept.reference));
    const stranger = await openCounter(house, "box_office", [(await house.addEvent({ venueId })).id]);
    assert.doesNotMatch(words(await stranger.get("/admin/bookings")), new RegExp(kept.reference));

    const { version } = await stored(house, kept);
    const change = { dueOn: `${new Date().getFullYear() + 1}-07-31`, keep: false };
    assertRefused(
      await call(kept, "booking", { ...change, version: version - 1 }, "PATCH"),
      409,
      "stale_version",
    );
    assert.equal(
      bodyOf(await call(kept, "booking", { ...change, version }, "PATCH"), 200).booking.overdue,
      false,
    );
  });

  await step(
    "a link opens a page for what is due then, and a page that ends leaves the booking",
    async () => {
      const order = await book([14, 15, 16], { payment: "link", email: "link@example.org" });
      assert.ok((await mailsTo("link@example.org"))[0].text.includes(order.paymentUrl));
      assert.equal(stripe.sessions.length, 0);
      const [first, again] = await Promise.all([follow(order), follow(order)]);
      assert.equal(first, again);

      bodyOf(await drop(order, 2), 201);
      bodyOf(await call(order, "payments", { method: "cash", amount: 1000 }), 201);
      await passDeadline(house, order, 86_400);
      assert.notEqual(await follow(order), first);
      assert.equal(stripe.sessions.find(({ url }) => url === first)!.status, "expired");
      await deliverAll(house, stripe);
      await house.sql`update payment_requests set check_at = now()`;
      await reconcilePayments(house.services);
      assert.equal((await house.post(`/orders/${order.id}/payment`, { intent: "cancel" })).status, 409);

      assert.ok(stripe.pay(order));
      await deliverAll(house, stripe);
      assert.deepEqual((await house.order(order)).payments, [{ method: "cash", amount: 1000 }, {
        method: "stripe",
        amount: 4000,
      }]);
      assert.equal(await follow(order), `/orders/${order.id}`);
    },
  );

  await step("a page that asks too much by the time it is paid gives the rest back", async () => {
    const order = await book([17, 18], { payment: "link", email: "slow@example.org" });
    await follow(order);
    bodyOf(await drop(order, 1), 201);
    stripe.pay(order);
    await deliverAll(house, stripe);
    assert.deepEqual(await ledgerOf(house, order), ["payment 5000", "refund -2500"]);
    assert.equal((await house.order(order)).status, "paid");
  });

  await step("an ended booking's deposit goes back, unless staff keep it", async () => {
    const deposit = { method: "cash", amount: 1000 };
    const [refunded, kept] = [
      await book([21], { ...INVOICE, deposit }),
      await book([22, 23], { ...INVOICE, deposit }),
    ];
    bodyOf(await drop(kept, 1), 201);
    assert.equal((await call(refunded, "cancellation")).status, 204);
    assert.equal((await call(kept, "cancellation?deposit=keep")).status, 204);
    assert.deepEqual([(await house.order(refunded)).refunded, (await house.order(kept)).refunded], [1000, 0]);
    assert.match(words(await clerk.get(`/admin/orders/${kept.reference}`)), /Kept by the venue €10.00/);

    const [{ changes }] = await house
      .sql`select changes from audit_log where kind = 'money' and words ~ 'kept'`;
    assert.equal(changes.find(({ field }) => field === "amount").new, 1000);

    const revived = bodyOf(await call(kept, "payments", { method: "cash" }), 201);
    assert.deepEqual(revived.payments.map(({ amount }) => amount), [1000, 1500]);
    assert.deepEqual(revived.tickets.map(({ status }) => status), ["valid", "void"]);
  });

  await step(
    "a phone number finds its order however it is written, and is erased with the buyer",
    async () => {
      const billing = { organisation: "Quarry Hill School" };
      const order = await book([24], { ...INVOICE, phone: "555", note: "Deaf pupil", billing });
      const online = await house.buy(event, [25], { phone: "020 7946 0999" });
      bodyOf(await call(order, "buyer", { phone: "+44 20 7946 0123", version: order.version }, "PATCH"), 200);
      const find = async (q: string) =>
        bodyOf(await house.staffApi("GET", `/orders?q=${encodeURIComponent(q)}`), 200).items.map(({ id }) =>
          id
        );
      for (const q of ["020 7946 0123", "+442079460123", "460123", "quarry"]) {
        assert.deepEqual(
          await find(q),
          [order.id],
        );
      }
      assert.deepEqual(await find("+44 20 7946 0999"), [online.id]);
      bodyOf(await house.staffApi("POST", "/erasures", { orderId: order.id }), 200);
      const { phone, note, billing: left } = await stored(house, order);
      assert.deepEqual([phone, note, left], ["", "", null]);
      assert.equal((await house.sql`select from audit_log where words ~ '7946|deaf|quarry'`).length, 0);
    },
  );

  await step(
    "tickets issued unpaid admit, cannot be refunded, and die with their booking or night",
    async () => {
      event = await house.addEvent({ venueId });
      const issued = bodyOf(
        await call(await book([1, 2, 3], { ...INVOICE, email: "trusted@example.org" }), "issuance"),
        200,
      );
      const other = await book([4], {
        ...INVOICE,
        issueTickets: true,
        deposit: { method: "cash", amount: 700 },
      });
      assert.ok((await mailsTo("trusted@example.org")).some(({ subject }) => /Your tickets/.test(subject)));
      assert.equal((await house.request(`/orders/${issued.id}/tickets.pdf`)).status, 200);
      assert.equal((await scan(issued.tickets[0])).status, 201);
      assertRefused(await drop(issued, 0), 409, "already_checked_in");
      assertRefused(await call(issued, "refunds", { tickets: [issued.tickets[1].id] }), 409, "not_paid");
      assertRefused(await call(other, "refunds", { amount: 100 }), 409, "refund_too_large");
      bodyOf(await call(issued, "reseatings", { tickets: [issued.tickets[2].id], seats: [9] }), 201);
      await house.assertInvariants();

      assert.equal((await call(issued, "cancellation")).status, 204);
      assert.notEqual((await scan(issued.tickets[1])).status, 201);
      bodyOf(await house.staffApi("POST", `/events/${event.slug}/cancellation`, {}), 202);
      await jobsDone(house, "cancellations");
      const { tickets, refunded } = await house.order(other);
      assert.deepEqual([tickets[0].status, refunded], ["void", 700]);
    },
  );
});
