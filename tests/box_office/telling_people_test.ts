import assert from "node:assert/strict";
import { edit, pathIn, tryExchange } from "@/tests/changes/helpers.ts";
import { settled } from "@/tests/support/outbox.ts";
import { NO_SWEEPS, tryRefund } from "@/tests/payments/helpers.ts";
import { bodyOf } from "@/tests/support/client.ts";
import { keptMail, mailTo } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { findOrder, openCounter, transferTicket, words } from "./counter.ts";

Deno.test("when an order changes, the right people hear the right thing", async (t) => {
  await using house = await openHouse({ ...NO_SWEEPS, DATABASE_POOL_SIZE: "1" });
  const payLater = { allowOffline: true, offlineInstructions: "Pay to account 12." };
  const event = await house.addEvent(payLater);
  const mailsTo = async (email: string, subject: RegExp) => {
    await settled(house);
    return (await keptMail(house, email)).filter((mail) => subject.test(mail.subject));
  };
  const linkFor = async (email: string) => pathIn((await mailsTo(email, /Confirm/)).at(-1)!, /confirm/);
  const confirm = async (email: string) =>
    assert.equal((await house.post(await linkFor(email), {})).status, 303);
  const resend = async ({ id }: { id: string }) =>
    bodyOf(await house.staffApi("POST", `/orders/${id}/mails`, {}), 202);
  const reserve = (email: string, seat: number, at = event) =>
    house.buy(at, [seat], { payment: "offline", email });

  await t.step("an exchange says that the old tickets are dead", async () => {
    const order = await house.buy(event, [1], { email: "swap@example.org" });
    bodyOf(await tryExchange(house, order, await house.hold(event, [2])), 201);
    const [mail] = await mailsTo("swap@example.org", /Your new tickets/);
    assert.match(mail.text, /gave up no longer work/);
  });

  await t.step("reseating a friend's ticket tells the friend, and not the buyer", async () => {
    const order = await house.buy(event, [3, 4], { email: "giver@example.org" });
    const transferred = await transferTicket(house, order, "Bo", "moved@example.org");
    const reseat = async (ticket: string, seat: number) =>
      bodyOf(
        await house.staffApi("POST", `/orders/${order.id}/reseatings`, { tickets: [ticket], seats: [seat] }),
        201,
      );
    await reseat(transferred.id, 5);
    assert.match((await mailTo(house, "moved@example.org", /Your ticket:/)).text, /seat has changed/);
    assert.equal((await mailsTo("giver@example.org", /new seats/)).length, 0);
    await reseat(order.tickets[1].id, 6);
    assert.equal((await mailsTo("giver@example.org", /new seats/)).length, 1);
  });

  await t.step("a friend whose ticket is refunded hears of it, and nothing of the order", async () => {
    const order = await house.buy(event, [7, 8], { email: "payer@example.org" });
    const transferred = await transferTicket(house, order, "Cy", "let-down@example.org");
    bodyOf(await tryRefund(house, order, { tickets: [transferred.id] }), 201);
    const [mail] = await mailsTo("let-down@example.org", /^\[TEST\] Your ticket was cancelled/);
    assert.match(mail.text, /seat 7/);
    assert.doesNotMatch(mail.text, new RegExp(`${order.id}|${order.reference}|25\\.00`));
    assert.match((await mailTo(house, "payer@example.org", /refund/)).text, /no longer admit/);
  });

  await t.step("resending a reservation sends its link, and once confirmed its instructions", async () => {
    const order = await reserve("again@example.org", 11);
    await resend(order);
    assert.equal((await mailsTo("again@example.org", /^\[TEST\] Confirm/)).length, 2);
    await confirm("again@example.org");
    await resend(order);
    const mails = await mailsTo("again@example.org", /How to pay/);
    assert.deepEqual(mails.map(({ text }) => /€25\.00.*account 12/s.test(text)), [true, true]);
  });

  await t.step("a corrected address gets the link, and the one that went astray dies", async () => {
    const order = await reserve("tpyo@example.org", 12);
    const stray = await linkFor("tpyo@example.org");
    const { version } = await findOrder(house, order.reference);
    const correction = { email: "typo@example.org", version };
    bodyOf(await house.staffApi("PATCH", `/orders/${order.id}/buyer`, correction), 200);
    assert.equal((await house.post(stray, {})).status, 403);
    await confirm("typo@example.org");
  });

  await t.step("without a mail server, staff see whose link reached nobody", async () => {
    const clerk = await openCounter(house);
    const { reference } = await reserve("unheard@example.org", 13);
    assert.match(words(await clerk.get("/admin")), new RegExp(`${reference}.*no mail server`));
    await confirm("unheard@example.org");
    assert.doesNotMatch(words(await clerk.get("/admin")), new RegExp(reference));
  });

  await t.step("a new date reaches those who will pay later, and the friend of an erased buyer", async () => {
    const moving = await house.addEvent(payLater);
    await reserve("at-the-door@example.org", 1, moving);
    await confirm("at-the-door@example.org");
    const erased = await house.buy(moving, [2], { email: "gone@example.org" });
    await transferTicket(house, erased, "Di", "stays@example.org");
    bodyOf(await house.staffApi("POST", "/erasures", { email: "gone@example.org" }), 200);
    await edit(house, moving, { startsAt: `${moving.startsAt.getFullYear()}-03-01T19:30` });
    const [mail] = await mailsTo("at-the-door@example.org", /change of time/);
    assert.match(mail.text, /still reserved/);
    assert.equal((await mailsTo("stays@example.org", /change of time/)).length, 1);
  });

  await house.assertInvariants();
});
