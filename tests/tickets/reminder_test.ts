import assert from "node:assert/strict";
import { sendReminders } from "@/lib/mailings/reminders.ts";
import { applyMigrations, readMigrations } from "@/lib/platform/migrate.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { readTicketSettings } from "@/lib/tickets/ticket_settings.ts";
import { edit, idsOf, pathIn, tryReturn } from "../changes/helpers.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { keptMail, mailTo } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import { settled } from "../support/outbox.ts";

function inHours(hours: number) {
  return toLocalText(new Date(Date.now() + hours * 3_600_000), "UTC").slice(0, 16);
}

Deno.test("between the sale and the night", async (t) => {
  await using house = await openHouse();
  const event = await house.addEvent({
    timeZone: "UTC",
    startsAt: inHours(200),
    allowReturns: true,
    allowOffline: true,
    offlineInstructions: "Pay",
  });
  const order = await house.buy(event, [1, 2, 3, 4], { email: "ada@example.org" });
  const friend = { name: "Bo", email: "bo@example.org" };
  const pass = (fields: object) =>
    house.api("POST", `/orders/${order.id}/transfers`, { ...friend, ...fields });
  const calendar = async (path: string) =>
    (await house.request(`${path}/event.ics`)).text.replaceAll("\r\n ", "");
  const reminders = async (...names: string[]) => {
    await Promise.all([sendReminders(house.services), sendReminders(house.services)]);
    await settled(house);
    const mails = await Promise.all(names.map((name) => keptMail(house, `${name}@example.org`)));
    return mails.map((all) => all.filter(({ subject }) => subject.includes("Reminder")).length);
  };

  await t.step("the calendar entry has the seats and an alarm", async () => {
    assert.match(await calendar(`/orders/${order.id}`), /BEGIN:VALARM.*TRIGGER:-PT2H/s);
    assert.match(await calendar(`/orders/${order.id}`), /Seats: .* 1–4/);
  });

  await t.step("several tickets go to a friend together, or none does", async () => {
    const ids = idsOf(order);
    for (
      const fields of [{}, { tickets: [] }, { tickets: [ids[0], "none"] }, {
        ticket: ids[0],
        tickets: [ids[1]],
      }]
    ) {
      assertRefused(await pass(fields), 422, "invalid_input");
    }
    for (const _ of ["once", "again"]) bodyOf(await pass({ tickets: ids.slice(0, 2) }), 201);
    assert.equal((await pass({ tickets: ids.slice(1, 3) })).status, 409);
    await settled(house);
    const [mail, ...more] = await keptMail(house, friend.email);
    assert.deepEqual(more, []);
    assert.match(mail.text, /given you 2 tickets .* 1–2/s);
    await mailTo(house, "ada@example.org", /You gave tickets away/);
    const path = pathIn(mail, /\/tickets\//);
    const { text } = await house.request(path);
    assert.equal(text.match(/<article class="ticket"/g)!.length, 2);
    assert.ok(!text.includes(order.reference));
    assert.match(await calendar(path), /Seats: .* 1–2/);
    assert.match(await calendar(`/orders/${order.id}`), /Seats: .* 3–4/);
    await house.assertInvariants();
  });

  await t.step("a reminder goes once to each who then holds a valid ticket", async () => {
    await house.buy(event, [11], { email: "ada@example.org" });
    await house.buy(event, [12], { email: "unpaid@example.org", payment: "offline" });
    bodyOf(await tryReturn(house, await house.buy(event, [13], { email: "gone@example.org" })), 201);
    assert.deepEqual(await reminders("ada"), [0]);
    await edit(house, event, { startsAt: inHours(20) });
    assert.deepEqual(await reminders("ada", "bo", "unpaid", "gone"), [1, 1, 0, 0]);
    const { links, text } = await mailTo(house, friend.email, /Reminder/);
    assert.equal(links.filter((link) => /\/(tickets|orders)\//.test(link)).length, 1);
    assert.match(text, /seat 1;.*seat 2/);
  });

  await t.step("it comes again for a new date, but not for a small change, nor when it is off", async () => {
    await edit(house, event, { startsAt: inHours(21) });
    assert.deepEqual(await reminders("ada"), [1]);
    await edit(house, event, { startsAt: inHours(100) });
    assert.deepEqual(await reminders("ada"), [1]);
    bodyOf(await house.staffApi("PATCH", "/ticket-settings", { reminders: false, reminderHours: 120 }), 200);
    assert.deepEqual(await reminders("ada"), [1]);
    bodyOf(await house.staffApi("PATCH", "/ticket-settings", { reminders: true }), 200);
    assert.deepEqual(await reminders("ada", "bo"), [2, 2]);
  });

  await t.step("an installation that has run before starts with reminders off", async () => {
    await house.services.db.transaction({}, async (tx) => {
      await tx`drop table ticket_settings, short_code_batches, reminders`;
      await tx`alter table tickets drop column transfer_id`;
      await tx`delete from migrations where name = '058_having_tickets.sql'`;
      await applyMigrations(tx, await readMigrations());
      assert.deepEqual({ ...await readTicketSettings(tx) }, {
        qrCode: "signed",
        reminders: false,
        reminderHours: 24,
      });
    });
  });
});
