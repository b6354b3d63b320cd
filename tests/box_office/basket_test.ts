import assert from "node:assert/strict";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { findOrder, linksOf, openCounter, sentTo, words } from "./counter.ts";

const CASH = { intent: "sell", payment: "cash", expectedTotal: "5000" };

Deno.test("selling several performances at the counter", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const clerk = await openCounter(house);
  const prices = [{ category: "*", amount: 2500 }, { category: "*", name: "Student", amount: 1500 }];
  const twoShows = async () => [
    await house.addEvent({ title: "Hamlet", prices }),
    await house.addEvent({ title: "Tosca", prices }),
  ];
  const ordersOf = async (...events: { id: number }[]) =>
    (await house.sql`select distinct order_id from order_parts where event_id = any(${
      events.map(({ id }) => id)
    }::int[])`).length;
  const formOf = (page: { text: string }) => linksOf(page).find((link) => link.includes("/pay?"))!;

  await t.step("two nights have one countdown, one payment, one order and all their tickets", async () => {
    const [hamlet, tosca] = await twoShows();
    const first = (await clerk.hold(hamlet, [1, 2])).pay;
    const pay = await clerk.add(first, tosca, [1]);
    const page = await clerk.get(pay);
    assert.match(words(page), /To pay: €75.00 2 performances.*Hamlet.*Tosca/);
    assert.equal(page.text.match(/role="timer"/g)!.length, 1);

    const sale = { ...CASH, expectedTotal: "7500", cashReceived: "100" };
    const ends = new Set((await Promise.all([1, 2, 3].map(() => clerk.post(pay, sale)))).map(sentTo));
    // Back leads to the page of the first night alone.
    ends.add(sentTo(await clerk.post(first, { ...sale, expectedTotal: "5000" })));
    assert.deepEqual([ends.size, await ordersOf(hamlet, tosca)], [1, 1]);
    const [print] = ends;
    assert.match(
      words(await clerk.get(print)),
      /Sold: 3 tickets.*Change to give €25.00.*Hamlet.*Hamlet.*Tosca/,
    );
    assert.deepEqual((await house.order(await findOrder(house, print.split("/")[3]))).payments, [{
      method: "cash",
      amount: 7500,
    }]);
    assert.doesNotMatch(sentTo(await clerk.get(pay.replace("/pay", ""))), /with=/);
  });

  await t.step(
    "a concession and a code outlast the adding of a night, and a name stays out of the address",
    async () => {
      const [hamlet, tosca] = await twoShows();
      bodyOf(
        await house.staffApi("POST", `/events/${hamlet.slug}/promos`, { code: "TEN", percentOff: 10 }),
        201,
      );
      const first = (await clerk.hold(hamlet, [1])).pay;
      const fieldOn = ({ text }: { text: string }) => /<select[^>]* name="(price-[^"]+)"/.exec(text)![1];
      const typed = { [fieldOn(await clerk.get(first))]: "Student", promoCode: "TEN", name: "Private" };
      const pay = await clerk.add(first, tosca, [1], typed);
      assert.doesNotMatch(pay, /Private/);
      const page = await clerk.get(pay);
      assert.match(words(page), /To pay: €38.50/);
      const chosen = { [fieldOn(page)]: "Student", promoCode: "TEN" };
      const print = sentTo(await clerk.post(pay, { ...CASH, ...chosen, expectedTotal: "3850" }));
      const { tickets } = await findOrder(house, print.split("/")[3]);
      assert.deepEqual(tickets.map(({ price }: { price: number }) => price), [1350, 2500]);
    },
  );

  await t.step(
    "removing a night frees its seats and keeps what was typed, and cancelling frees all",
    async () => {
      const [hamlet, tosca] = await twoShows();
      const pay = await clerk.add((await clerk.hold(hamlet, [1])).pay, tosca, [1]);
      const [{ id }] = await house.sql`select id from holds where event_id = ${tosca.id}`;
      const removal = { remove: id, name: "Kept Name" };
      const [once, twice] = [await clerk.post(pay, removal), await clerk.post(pay, removal)];
      const rest = once.headers.get("location")!;
      assert.deepEqual([once.status, twice.headers.get("location")], [307, rest]);
      const page = await clerk.post(rest, removal);
      assert.match(page.text, /To pay: €25.00.*value="Kept Name"/s);
      assert.doesNotMatch(words(page), /Tosca/);
      await house.hold(tosca, [1]);

      sentTo(await clerk.post(await clerk.add(rest, tosca, [2]), { intent: "release" }));
      await house.hold(hamlet, [1]);
      await house.hold(tosca, [2]);
    },
  );

  await t.step("when one night's hold has ended, nothing is sold until the clerk has seen that", async () => {
    const [hamlet, tosca] = await twoShows();
    const pay = await clerk.add((await clerk.hold(hamlet, [1])).pay, tosca, [1]);
    await house.sql`update holds set expires_at = now() - interval '1 minute' where event_id = ${hamlet.id}`;
    await house
      .sql`update places set held_until = now() - interval '1 minute' where event_id = ${hamlet.id} and state = 'held'`;
    const free = { ...CASH, payment: "complimentary" };
    const refused = await clerk.post(pay, free);
    assert.deepEqual([refused.status, await ordersOf(hamlet, tosca)], [410, 0]);
    assert.match(words(refused), /To pay: €0.00.*The hold for Hamlet.*has ended.*Discount -€25.00/);
    sentTo(await clerk.post(formOf(refused), free));
    assert.deepEqual([await ordersOf(hamlet), await ordersOf(tosca)], [0, 1]);
  });

  await t.step("another currency or mode is not offered, and holds nothing if it is asked for", async () => {
    const [hamlet] = await twoShows();
    const { pay } = await clerk.hold(hamlet, [1]);
    for (const fields of [{ currency: "SEK" }, { testMode: false }]) {
      const other = await house.addEvent(fields);
      await assert.rejects(clerk.add(pay, other, [1]), /is not offered/);
      const map = `/admin/box-office/${other.slug}?${pay.split("?")[1]}&with=${hamlet.id}`;
      assert.equal((await clerk.post(map, { seat: "1" })).status, 422);
      await house.hold(other, [1]);
    }
  });

  await t.step("a confined clerk can add only their own events", async () => {
    const [[hamlet, tosca], [closed]] = [await twoShows(), await twoShows()];
    const confined = await openCounter(house, "box_office", [hamlet.id, tosca.id]);
    const { pay } = await confined.hold(hamlet, [1]);
    await assert.rejects(confined.add(pay, closed, [1]), /is not offered/);
    assert.equal((await confined.get(`${pay}&with=${closed.id}`)).status, 403);
    sentTo(await confined.post(await confined.add(pay, tosca, [1]), CASH));
    assert.equal(await ordersOf(hamlet, tosca), 1);
  });

  await t.step("a sale takes twenty performances, and names the limit", async () => {
    const { venueId } = await house.addEvent();
    const events = await Promise.all(Array.from({ length: 21 }, () => house.addEvent({ venueId })));
    const query = `sale=long&with=${events.slice(0, 20).map(({ id }) => id).join("-")}`;
    const choose = ({ slug }: { slug: string }) =>
      clerk.post(`/admin/box-office/${slug}?${query}`, { seat: "1" });
    let pay = "";
    for (const event of events.slice(0, 20)) pay = sentTo(await choose(event));
    assert.match(words(await choose(events[20])), /at most 20 performances/);
    assert.match(
      words(await clerk.get(sentTo(await clerk.post(pay, { ...CASH, expectedTotal: "50000" })))),
      /Sold: 20 tickets/,
    );
    for (const list of ["x", "0", "999999"]) {
      assert.equal((await clerk.get(`/admin/box-office?sale=k&with=${list}`)).status, 404, list);
    }
  });

  await house.assertInvariants();
});
