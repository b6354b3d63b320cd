import assert from "node:assert/strict";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { hiddenFields, openCounter, sentTo, words } from "./counter.ts";

Deno.test("looking after an order of two nights", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const clerk = await openCounter(house);
  const hamlet = await house.addEvent({ title: "Hamlet", allowOffline: true });
  const tosca = await house.addEvent({ title: "Tosca", allowOffline: true });
  const buy = async (seats: number[], fields = {}) => {
    const order = await house.buyBasket([[hamlet, seats], [tosca, seats]], fields);
    return { order, path: `/admin/orders/${order.reference}` };
  };
  const validSeats = async (order: { id: string }) =>
    (await house.order(order)).tickets.filter(({ status }: { status: string }) => status === "valid")
      .map(({ eventId, seatId }: { eventId: number; seatId: number }) =>
        `${eventId === hamlet.id ? "Hamlet" : "Tosca"} ${seatId}`
      );

  await t.step("each night shows with its tickets, and is refunded alone or with the rest", async () => {
    const { order, path } = await buy([1, 2]);
    assert.match(
      words(await clerk.get(path)),
      /Hamlet.*A 1.*A 2.*Tosca.*A 1.*A 2.*Test payment: €100.00 paid/,
    );
    await clerk.refund(order.reference, { intent: "review_amount", amount: "10", event: String(hamlet.id) });
    assert.match(words(await clerk.get(path)), /Hamlet.*€20.00 after €5.00 refunded.*Tosca.*Valid €25.00/);
    assert.match(words(await clerk.post(path, { intent: "review_all" })), /Refund €90.00\?.*Hamlet.*Tosca/);
    await clerk.refund(order.reference, { intent: "review_all", event: String(tosca.id) });
    assert.deepEqual(await validSeats(order), ["Hamlet 1", "Hamlet 2"]);
    assert.match(words(await clerk.get(path)), /Refund Test payment Tosca.*-€50.00 In all €40.00/);
    assert.match(
      words(await clerk.get(`/admin/orders?q=${order.reference}`)),
      /Hamlet.*A 2 Paid.*Tosca.*Refunded/,
    );
  });

  await t.step(
    "a reseat moves the chosen night's ticket, though the other night has the same seat",
    async () => {
      const { order, path } = await buy([11]);
      const [first, second] = order.tickets;
      const map = sentTo(await clerk.post(path, { intent: "reseat", ticket: second.id }));
      assert.match(words(await clerk.get(map)), /Reseat 1 ticket Tosca/);
      assert.equal((await clerk.post(map, { ticket: first.id, seat: "12" })).status, 422);
      sentTo(await clerk.post(map, { ticket: second.id, seat: "12" }));
      assert.deepEqual(await validSeats(order), ["Hamlet 11", "Tosca 12"]);
      assert.equal(sentTo(await clerk.get(`${path}/reseat`)), path);
    },
  );

  await t.step(
    "it can be paid in parts, each once, and cash counts as kept until it is handed back",
    async () => {
      const { order, path } = await buy([21], { payment: "offline" });
      const form = [...hiddenFields((await clerk.get(path)).text, "mark_paid"), ["method", "cash"]];
      assert.match(words(await clerk.post(path, [...form, ["amount", "60"]])), /Only €50.00 is due/);
      const part = () => clerk.post(path, [...form, ["amount", "20"]]);
      sentTo(await part());
      assert.match(words(await clerk.get(sentTo(await part()))), /The payment is recorded.*€30.00 to pay/);
      sentTo(await clerk.post(path, { intent: "mark_paid", method: "cash" }));
      bodyOf(
        await house.staffApi("POST", `/orders/${order.id}/refunds`, { amount: 1000, eventId: tosca.id }),
        201,
      );
      assert.match(
        words(await clerk.get(path)),
        /Cash: €20.00 paid Cash: €30.00 paid.*€10.00 to go back.*In all €50.00/,
      );
      await clerk.handBack(order.reference);
      assert.match(words(await clerk.get(path)), /Handed back.*-€10.00 In all €40.00/);
    },
  );

  await house.assertInvariants();
});
