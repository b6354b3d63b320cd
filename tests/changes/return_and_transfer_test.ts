import assert from "node:assert/strict";
import { getOrder } from "@/lib/orders/read_order.ts";
import { times, tryRefund } from "@/tests/payments/helpers.ts";
import { assertRefused, bodyOf } from "@/tests/support/client.ts";
import { mailTo } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { type Bought, pathIn, statesOf, tryExchange, tryReturn, tryScan, tryTransfer } from "./helpers.ts";

Deno.test("a buyer", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });

  async function assertFrozen(order: Bought, hold: { id: string }, code: string) {
    assertRefused(await tryExchange(house, order, hold), 409, code);
    assertRefused(await tryReturn(house, order), 409, code);
    assertRefused(await tryTransfer(house, order), 409, code);
    for (const change of ["exchange", "return", "transfer"]) {
      assert.match(
        (await house.request(`/orders/${order.id}/${change}`)).text,
        new RegExp(`Nothing to ${change}`),
      );
    }
    assert.doesNotMatch((await house.request(`/orders/${order.id}`)).text, /Change of plan/);
  }

  await t.step("returns some tickets and then the rest, each once", async () => {
    const event = await house.addEvent({ allowReturns: true, bookingFee: 99 });
    const order = await house.buy(event, [1, 2]);
    const [first, second] = order.tickets;
    const clicks = await times(2, () => house.post(`/orders/${order.id}/return`, { ticket: first.id }));
    assert.deepEqual(clicks.map(({ status }) => status), [303, 303]);
    assert.equal((await house.order(order)).refunded, 2599);
    assertRefused(await tryReturn(house, order), 409, "ticket_not_valid");
    const { status, refunded } = bodyOf(await tryReturn(house, order, [second.id]), 201);
    assert.deepEqual([status, refunded], ["refunded", order.total]);
    await house.hold(event, [1, 2]);
  });

  await t.step("may exchange and transfer by default, but not return", async () => {
    const order = await house.buy(await house.addEvent(), [1]);
    assertRefused(await tryReturn(house, order), 409, "change_not_allowed");
    const { text } = await house.request(`/orders/${order.id}`);
    assert.deepEqual(text.match(/(?<=\/)(exchange|return|transfer)(?=")/g), ["exchange", "transfer"]);
  });

  await t.step(
    "changes nothing against the policy, past the deadline, once scanned, unpaid or cancelled",
    async () => {
      const start = async (fields: object, payment = "test") => {
        const event = await house.addEvent({ allowReturns: true, ...fields });
        return { event, order: await house.buy(event, [1], { payment }), hold: await house.hold(event, [2]) };
      };
      const closed = await start({ allowReturns: false, allowExchanges: false, allowTransfers: false });
      await assertFrozen(closed.order, closed.hold, "change_not_allowed");
      const late = await start({
        startsAt: new Date(Date.now() + 23 * 3_600_000).toISOString(),
        changeDeadlineHours: 24,
      });
      await assertFrozen(late.order, late.hold, "deadline_passed");
      const unpaid = await start({ allowOffline: true }, "offline");
      await assertFrozen(unpaid.order, unpaid.hold, "not_paid");
      const { event, order, hold } = await start({});
      bodyOf(await tryScan(house, event, order.tickets[0]), 201);
      await assertFrozen(order, hold, "already_checked_in");
      bodyOf(await house.staffApi("POST", `/events/${event.slug}/cancellation`, {}), 202);
      await assertFrozen(order, hold, "event_cancelled");
    },
  );

  await t.step("gives a friend one ticket, and neither sees what is the other's", async () => {
    const event = await house.addEvent({ allowReturns: true });
    const order = await house.buy(event, [1, 2], { email: "giver@example.org" });
    const [answer, repeat] = await times(2, () => tryTransfer(house, order, "Bo@Example.org"));
    assert.deepEqual([answer.status, repeat.status, await statesOf(house, order)], [201, 201, [
      "void",
      "valid",
    ]]);
    const transferred = (await getOrder(house.services.db, order.id)).tickets.filter(({ holderKey }) =>
      holderKey
    );
    assert.equal(transferred.length, 1);
    const [theirs] = transferred;
    const code = house.services.codes.sign(theirs, true);

    const mail = await mailTo(house, "bo@example.org");
    const path = pathIn(mail, /\/tickets\//);
    const page = await house.request(path);
    assert.match(page.text, /Bo &lt;b>Quist/);
    assert.equal(page.text.match(/<article/g)?.length, 1);
    for (const secret of [order.id, order.reference, order.email]) {
      assert(!(page.text + mail.html).includes(secret));
    }
    assert.equal((await house.request(`${path}/tickets.pdf`)).status, 200);
    assertRefused(await house.api("GET", `/orders/${theirs.holderKey}`), 404, "not_found");

    const paths = ["", "/exchange", "/return", `/transfer?sent=${order.tickets[0].id}`, "/event.ics"];
    const pages = await Promise.all(paths.map((rest) => house.request(`/orders/${order.id}${rest}`)));
    const seen = [answer, repeat, ...pages, await mailTo(house, order.email, /gave/)].map(({ text }) => text)
      .join();
    for (const secret of [theirs.holderKey!, theirs.id, code]) assert(!seen.includes(secret));
    assert.equal(pages[0].text.match(/<article/g)?.length, 1);
    assertRefused(await tryReturn(house, order, [theirs.id]), 422, "invalid_input");
    assertRefused(await tryTransfer(house, order, "me@example.org", theirs.id), 422, "invalid_input");
    assertRefused(await tryReturn(house, order, [order.tickets[0].id]), 409, "ticket_not_valid");

    assertRefused(await tryScan(house, event, order.tickets[0]), 422, "invalid_ticket");
    bodyOf(await tryScan(house, event, { code }), 201);
    assert.equal(bodyOf(await tryRefund(house, order, { tickets: [theirs.id] }), 201).amount, 2500);
    assert.equal((await house.request(path)).status, 410);
  });

  await t.step("who mistypes an address keeps the ticket and what they typed", async () => {
    const order = await house.buy(await house.addEvent(), [1]);
    const { status, text } = await house.post(`/orders/${order.id}/transfer`, {
      ticket: order.tickets[0].id,
      name: "Cy",
      email: "cy@",
    });
    assert.deepEqual([status, text.includes('value="cy@"'), await statesOf(house, order)], [422, true, [
      "valid",
    ]]);
  });

  await house.assertInvariants();
});
