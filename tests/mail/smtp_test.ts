import assert from "node:assert/strict";
import { eventually } from "@/tests/support/eventually.ts";
import { fakeSmtp } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { signIn } from "@/tests/support/staff.ts";
import { announce, settled, write } from "@/tests/support/outbox.ts";
import { readPdf } from "@/tests/support/read_pdf.ts";

Deno.test("mail over SMTP", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, OUTSIDE_TIMEOUT_MS: "60000" });
  const headers = { cookie: (await signIn(house, "manager")).cookie };
  const to = (address: string) => smtp.received.filter((mail) => mail.to === address);
  const deadLetters = () => house.sql`select id, name, retry_count from pgboss.job where state = 'failed'`;

  await t.step(
    "a confirmation has HTML, text, the tickets and the calendar file, and is not kept",
    async () => {
      const event = await house.addEvent({ title: "Żółć 王芳", startsAt: "2091-07-15T10:00" });
      const order = await house.buy(event, [1], { name: "김민준", email: "first@example.org" });
      const mail = await smtp.mailTo("first@example.org");
      assert.equal(mail.subject, "[TEST] Your tickets: Żółć 王芳");
      assert.equal(mail.from, '"Usher" <tickets@example.org>');
      for (const part of [mail.text, mail.html]) assert.match(part, /김민준.*10:00\sAM/s);
      const [pdf, calendar] = mail.attachments;
      assert.equal(readPdf(pdf.content)[0].scan(), order.tickets[0].code);
      assert.match(new TextDecoder().decode(calendar.content), /DTSTART:20910715T070000Z/);
      assert.match(mail.raw, /^Content-Type: text\/calendar;[^:]*\smethod=PUBLISH/m);
      assert.match(new TextDecoder().decode(calendar.content), /^METHOD:PUBLISH\r$/m);
      assert.equal((await house.sql`select from kept_mail`).count, 0);
    },
  );

  await t.step("a secret letter goes out whole, and a subject cannot add a header", async () => {
    const action = { label: "Sign in", url: `${house.url}/reset/sesame` };
    await write(house, {
      to: "reset@example.org",
      subject: "Hi\r\nBcc: x@example.org",
      action,
      secret: true,
    });
    const mail = await smtp.mailTo("reset@example.org");
    assert.deepEqual([mail.subject, mail.links], ["Hi Bcc: x@example.org", [action.url]]);
  });

  await t.step("a mail whose answer was lost is sent again with the same Message-ID", async () => {
    smtp.behaviour = "drop";
    await house.buy(await house.addEvent(), [1], { email: "lost@example.org" });
    await eventually(() => to("lost@example.org").length > 0);
    smtp.behaviour = "accept";
    await settled(house);
    const ids = to("lost@example.org").map((mail) => mail.messageId);
    assert.ok(ids.length > 1);
    assert.equal(new Set(ids).size, 1);
    assert.notEqual(ids[0], to("first@example.org")[0].messageId);
  });

  await t.step("deferred mail is tried again later, and does not open the breaker", async () => {
    smtp.behaviour = "defer";
    const before = smtp.attempts;
    await Promise.all(Array.from({ length: 6 }, () => write(house, { to: "deferred@example.org" })));
    await eventually(() => smtp.attempts >= before + 6);
    assert.deepEqual(house.services.outside.breakers(), [{ service: "Mail", state: "closed" }]);
    smtp.behaviour = "accept";
    await settled(house);
    assert.equal(to("deferred@example.org").length, 6);
  });

  await t.step("a rejected mail is a dead letter at once, and stays until staff retry it", async () => {
    smtp.behaviour = "reject";
    const order = await house.buy(await house.addEvent(), [1], { email: "typo@example.org" });
    const dead = await eventually(async () => (await deadLetters())[0]);
    assert.equal(dead.retryCount, 0);
    const page = await house.request("/admin/system", { headers });
    assert.match(page.text, new RegExp(`${order.reference}.*550 No such mailbox`, "s"));

    smtp.behaviour = "accept";
    await house.sql`update orders set email = 'corrected@example.org' where id = ${order.id}`;
    const retry = await house.post("/admin/system", { intent: "retry", queue: dead.name, id: dead.id }, {
      headers,
    });
    assert.equal(retry.status, 303);
    await smtp.mailTo("corrected@example.org");
    assert.equal((await deadLetters()).length, 0);
  });

  await t.step("while order mail is stuck, seats still sell and a letter still leaves", async () => {
    const event = await house.addEvent();
    const order = await house.buy(event, [1], { email: "backlog@example.org" });
    await settled(house);
    const [resume, before] = [smtp.stall(), smtp.attempts];
    const notice = { topic: "order.refunded", eventId: event.id, orderId: order.id, data: { amount: 1 } };
    await announce(house, ...Array.from({ length: 24 }, () => notice));
    await eventually(() => smtp.attempts > before);
    await house.buy(event, [2]);
    await write(house, { to: "urgent@example.org" });
    await eventually(() => smtp.offered.includes("urgent@example.org"));
    // The backlog has three quarters of the 16 connections.
    assert.ok(smtp.attempts - before <= 13);
    resume();
    await settled(house);
    assert.equal(to("backlog@example.org").length, 25);
  });

  await house.assertInvariants();
});

Deno.test("a mail server that hangs opens the breaker, and the mail goes when it is back", async () => {
  await using smtp = await fakeSmtp();
  const impatient = {
    OUTSIDE_TIMEOUT_MS: "1000",
    OUTSIDE_RETRIES: "0",
    BREAKER_FAILURES: "1",
    BREAKER_PAUSE_MS: "500",
  };
  await using house = await openHouse({ ...smtp.settings, ...impatient });
  const state = () => house.services.outside.breakers()[0].state;
  smtp.mute = true;
  await write(house, { to: "patient@example.org" });
  await eventually(() => state() !== "closed");
  await eventually(() => smtp.connections === 0);
  smtp.mute = false;
  await settled(house);
  assert.equal(state(), "closed");
  assert.equal(smtp.written.length, 1);
});
