import assert from "node:assert/strict";
import { fakeSmtp, keptMail } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import { write } from "../support/outbox.ts";
import { CASES, queueShortMails, SHORT_MAIL_KINDS, url } from "./short_mails.ts";

Deno.test("short mails over SMTP", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse(smtp.settings);

  await t.step("each kind has its own words, and its link", async () => {
    await queueShortMails(house, SHORT_MAIL_KINDS);
    for (const [kind, [values, subject, text]] of Object.entries(CASES)) {
      const mail = await smtp.mailTo(`${kind}@example.org`);
      const links = "url" in values || "holdings" in values ? [url] : [];
      assert.deepEqual([mail.subject.replace(/\s/g, " "), mail.links], [subject, links]);
      assert.match(mail.text, text);
      assert.match(mail.html, /<html lang="en">/);
      assert.doesNotMatch(mail.html, /<b>/);
    }
  });

  await t.step("a job queued by version 0.1.0 goes out as it was worded", async () => {
    const worded = { subject: "It's {due}", paragraphs: ["One {two}."], action: { label: "Go", url } };
    await write(house, { to: "old@example.org", ...worded, secret: true });
    const mail = await smtp.mailTo("old@example.org");
    assert.equal(mail.subject, worded.subject);
    assert.ok(mail.text.includes(`One {two}.\n\nGo:\n${url}`), mail.text);
  });
});

Deno.test("short mails without a mail server", async (t) => {
  await using house = await openHouse();

  await t.step("no staff link is kept", async () => {
    await queueShortMails(house, ["staff_invitation", "staff_new_link", "staff_forgotten"]);
    const kept = await house.sql`select content from kept_mail`;
    assert.equal(kept.length, 3);
    assert.doesNotMatch(JSON.stringify(kept), /sesame/);
  });

  await t.step("a job in a language that has no catalogue goes out in English", async () => {
    await queueShortMails(house, ["my_tickets_link"], "tlh");
    const [mail] = await keptMail(house, "my_tickets_link@example.org");
    assert.match(mail.html, /<html lang="en">.*Show my tickets/s);
  });
});
