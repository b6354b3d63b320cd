import assert from "node:assert/strict";
import { PSEUDO_LANGUAGE } from "@/lib/i18n/pseudo.ts";
import { MAILED_TOPICS } from "@/lib/mail/order_wording.ts";
import type { TopicData } from "@/lib/outbox/topic_jobs.ts";
import { queueShortMails, SHORT_MAIL_DATA, SHORT_MAIL_KINDS } from "../mail/short_mails.ts";
import { bodyOf } from "../support/client.ts";
import { fakeSmtp, type ReceivedMail } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import { announce, PNG, setBrand, settled } from "../support/outbox.ts";
import { gridPlan } from "../support/plans.ts";
import { readPdf } from "../support/read_pdf.ts";
import { englishLeft, textsOf, usersData } from "./english_left.ts";

/** The facts that change a topic's wording. */
const VARIANTS: Record<string, TopicData[]> = {
  "order.paid": [{}, { reason: "exchange" }],
  "order.resent": [{}],
  "order.reseated": [{}],
  "order.pending": [{ amount: 2000 }],
  "order.amended": ["payment", "dropped", "issued"].map((reason) => ({ reason })),
  "order.cancelled": [{}],
  "order.refunded": [
    { amount: 99, reason: "staff", ticketIds: [] },
    ...["return", "late_payment", "exchange"].map((reason) => ({ amount: 500, reason, byHand: true })),
  ],
  "event.changed": [{ previousStartsAt: "2091-07-15T07:00:00Z", previousVenueName: "Test Hall" }],
  "event.cancelled": [{ amount: 2500 }],
};

function pdfTexts(bytes: Uint8Array) {
  return readPdf(bytes).map(({ text }) => text);
}

function calendarTexts(bytes: Uint8Array) {
  const unfolded = new TextDecoder().decode(bytes).replaceAll("\r\n ", "");
  return [...unfolded.matchAll(/^(?:SUMMARY|DESCRIPTION|LOCATION):(.*)/gm)]
    .map(([, text]) => text.replace(/\\n?/g, " "));
}

function mailTexts({ subject, text, html, attachments }: ReceivedMail) {
  const attached = attachments.flatMap(({ contentType, content }) =>
    contentType === "application/pdf" ? pdfTexts(content) : calendarTexts(content)
  );
  return [subject, ...text.split("\n"), ...textsOf(html), ...attached];
}

Deno.test("mail and PDFs, in the pseudo-language", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse(smtp.settings);
  house.language = PSEUDO_LANGUAGE;
  await setBrand(house, PNG);
  const fields = { bookingFee: 100, taxPercent: 10, allowOffline: true };
  const standing = [{ section: "Pit", category: "Pit", capacity: 5, x: 0, y: 400, width: 100, height: 50 }];
  const event = await house.addEvent({ ...fields, plan: { ...gridPlan(5, 10), standing } });
  const other = await house.addEvent({ ...fields, title: "Tosca", taxPercent: 20 });
  const single = await house.buy(event, { seats: [1, 2, 3], standing: [{ section: "Pit", count: 1 }] });
  const [first, second] = [await house.hold(event, [11, 12]), await house.hold(other, [1])];
  const basket = bodyOf(
    await house.tryBasket([first, second]),
    201,
  );
  const unpaid = await house.buy(event, [21], { payment: "offline" });
  const terms = {
    payment: "invoice",
    dueOn: `${new Date().getFullYear() + 1}-01-31`,
    deposit: { method: "cash", amount: 500 },
  };
  const buyer = { name: "Ada Buyer", email: "school@example.org", language: PSEUDO_LANGUAGE };
  const booking = bodyOf(
    await house.staffApi("POST", `/events/${event.slug}/sales`, { seats: [41, 42], ...terms, ...buyer }),
    201,
  );
  const transfer = { ticket: single.tickets[0].id, name: "Fay Friend", email: "fay@example.org" };
  bodyOf(await house.api("POST", `/orders/${single.id}/transfers`, transfer), 201);
  const friendsPage = new URL((await smtp.mailTo(transfer.email)).links[0]).pathname;
  bodyOf(
    await house.staffApi("POST", `/orders/${basket.id}/refunds`, { tickets: [basket.tickets[0].id] }),
    201,
  );
  const leftIn = async (texts: string[]) =>
    englishLeft(texts, [...await usersData(house), ...SHORT_MAIL_DATA]);

  await t.step("every kind of mail has no English left, nor has what it carries", async () => {
    assert.deepEqual(Object.keys(VARIANTS).sort(), MAILED_TOPICS.toSorted());
    for (const [topic, variants] of Object.entries(VARIANTS)) {
      await settled(house);
      const before = smtp.received.length;
      const orders = topic === "event.changed" ? [{}] : [single, basket, unpaid, booking];
      const jobs = variants.flatMap((data) =>
        orders.map(({ id }) => ({ topic, data, eventId: event.id, orderId: id }))
      );
      await announce(house, ...jobs);
      await settled(house);
      assert.ok(smtp.received.length >= before + variants.length, topic);
    }
    await queueShortMails(house, SHORT_MAIL_KINDS, PSEUDO_LANGUAGE);
    for (const kind of SHORT_MAIL_KINDS) await smtp.mailTo(`${kind}@example.org`);
    assert.ok(smtp.received.every(({ html }) => html.includes(`<html lang="${PSEUDO_LANGUAGE}">`)));
    assert.deepEqual(await leftIn(smtp.received.flatMap(mailTexts)), []);
  });

  await t.step("nor have the tickets, receipts and calendar files that pages offer", async () => {
    const paths = [single, basket].flatMap(({ id }) =>
      ["tickets.pdf", "receipt.pdf", "event.ics"].map((file) => `/orders/${id}/${file}`)
    );
    for (const path of [...paths, `${friendsPage}/tickets.pdf`]) {
      const { status, bytes } = await house.request(path);
      assert.equal(status, 200, path);
      const texts = path.endsWith(".pdf") ? pdfTexts(bytes) : calendarTexts(bytes);
      // A date in Greek shows that there was text to judge, and no NUL that the fonts had every letter.
      assert.match(texts.join(), /^[^\0]*Φεβ[^\0]*$/, path);
      assert.deepEqual(await leftIn(texts), [], path);
    }
  });

  await t.step("an order made in English would be found out, in its mail and in its PDF", async () => {
    house.language = "en";
    await house.buy(event, [31], { email: "english@example.org" });
    const left = (await leftIn(mailTexts(await smtp.mailTo("english@example.org")))).join("\n");
    assert.match(left, /Thank you for your order.*Show this code at the door/s);
  });
});
