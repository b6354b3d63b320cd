import assert from "node:assert/strict";
import { pathIn } from "../changes/helpers.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import { Shopper } from "./shopper.ts";

Deno.test("the pages of an order for two nights", async (t) => {
  await using house = await openHouse();

  async function buy(email = "ada@example.org") {
    const startsAt = `${new Date().getFullYear() + 2}-03-14T19:30`;
    const tosca = await house.addEvent({ title: "Tosca", taxPercent: 10, allowReturns: false });
    const hamlet = await house.addEvent({ title: "Hamlet", taxPercent: 25, allowReturns: true, startsAt });
    const shopper = new Shopper(house);
    await shopper.reserve(tosca, [1]);
    const page = await shopper.pay(await shopper.reserve(hamlet, [2, 3]), { email });
    const order = await house.order({ id: page.path.split("/")[2] });
    const ticket = (seatId: number) =>
      order.tickets.find((each: { seatId: number }) => each.seatId === seatId).id;
    return { tosca, hamlet, shopper, page, order, ticket };
  }

  await t.step("show each night with its tickets, and the tax by rate", async () => {
    const { page } = await buy();
    assert.match(page.text, /Tosca.*Seat ?1.*Hamlet.*Seat ?2.*Seat ?3/);
    assert.match(page.text, /Total €75\.00 Includes 25% tax €10\.00 Includes 10% tax €2\.27/);
  });

  await t.step("say that one night is cancelled and refunded, and leave the other valid", async () => {
    const { hamlet, shopper, page } = await buy();
    bodyOf(await house.staffApi("POST", `/events/${hamlet.slug}/cancellation`, {}), 202);
    const { text } = await eventually(async () => {
      const now = await shopper.open(page.path);
      return /Refunded .€50\.00/.test(now.text) && now;
    });
    assert.match(text, /Your tickets.*Hamlet.*has been cancelled.*other tickets are still valid/);
    assert.deepEqual(text.match(/Seat ?\d/g)!.length, 1);
  });

  await t.step("offer a return only for the night that allows it", async () => {
    const { shopper, page, ticket } = await buy();
    assert.equal(page.links.filter(({ name }) => /Return tickets/.test(name)).length, 1);
    const form = await shopper.follow(page, /Return tickets/);
    assert.doesNotMatch(form.text, /Tosca|seat 1/);
    const refused = await shopper.press(form, /Return these/, { ticket: ticket(1) });
    assert.ok(refused.status >= 400);
    assert.match(
      (await shopper.press(form, /Return these/, { ticket: ticket(2) })).text,
      /Refunded .€25\.00/,
    );
  });

  await t.step("ask which night, when the address of a change names none", async () => {
    const { shopper, page, ticket } = await buy();
    const form = await shopper.follow(await shopper.open(`${page.path}/transfer`), /Hamlet/);
    const friend = { ticket: ticket(3), name: "Bo", email: "bo@example.org" };
    assert.match((await shopper.press(form, /Send the ticket/, friend)).text, /Hamlet.*Ticket sent.*seat 3/);
  });

  await t.step("exchange a seat of the second night, and touch no other", async () => {
    const { hamlet, shopper, page, order, ticket } = await buy();
    const form = await shopper.follow(page, /Exchange seats.*Hamlet/);
    const map = await shopper.press(form, /Choose new seats/, { ticket: ticket(2), date: hamlet.slug });
    const confirm = await shopper.open(map.path, [["seat", "9"]]);
    assert.match((await shopper.press(confirm, /Exchange seats/)).text, /Hamlet.*Seat ?9/);
    const { tickets } = await house.order(order);
    const valid = tickets.filter(({ status }: { status: string }) => status === "valid");
    assert.deepEqual(valid.map(({ seatId }: { seatId: number }) => seatId).toSorted(), [1, 3]);
    assert.equal((await shopper.open(page.path)).text.match(/You exchanged a ticket/g)!.length, 1);
  });

  await t.step("are listed night by night under My tickets", async () => {
    const { shopper } = await buy("cy@example.org");
    await shopper.open("/my-tickets", [["email", "cy@example.org"]]);
    const link = await shopper.open(pathIn(await mailTo(house, "cy@example.org", /Your link/), /my-tickets/));
    assert.match((await shopper.press(link, /Show my tickets/)).text, /Tosca 1 ticket.*Hamlet 2 tickets/);
  });

  await t.step(
    "say how to pay later for each night, and ask nothing for one that is cancelled first",
    async () => {
      const night = (title: string, offlineInstructions: string) =>
        house.addEvent({ title, allowOffline: true, offlineInstructions });
      const [tosca, hamlet] = [await night("Tosca", "By transfer"), await night("Hamlet", "At the door")];
      const shopper = new Shopper(house);
      await shopper.reserve(tosca, [1]);
      await shopper.pay(await shopper.reserve(hamlet, [2, 3]), {
        payment: "offline",
        email: "di@example.org",
      });
      const confirm = await shopper.open(pathIn(await mailTo(house, "di@example.org"), /confirm/));
      assert.match(confirm.text, /Tosca.*Hamlet/);
      const page = await shopper.press(confirm, /Confirm my reservation/);
      assert.match(page.text, /Tosca.*€25\.00 ?By transfer.*Hamlet.*€50\.00 ?At the door.*Amount ?€75\.00/);

      bodyOf(await house.staffApi("POST", `/events/${hamlet.slug}/cancellation`, {}), 202);
      const { text } = await eventually(async () => {
        const now = await shopper.open(page.path);
        return /Amount ?€25\.00/.test(now.text) && now;
      });
      assert.match(text, /nothing to pay for it.*Cancelled before payment .€50\.00/);
      assert.doesNotMatch(text, /At the door/);
    },
  );

  await t.step("keep the language in which the buyer paid", async () => {
    const hold = await house.hold(await house.addEvent(), [1]);
    const fields = { name: "Ada", email: "ada@example.org", payment: "test" };
    const { headers } = await house.post(`/holds/${hold.id}?lang=en-XA`, fields);
    assert.equal((await house.order({ id: headers.get("location")!.split("/")[2] })).language, "en-XA");
  });

  await house.assertInvariants();
});
