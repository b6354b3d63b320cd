import assert from "node:assert/strict";
import { bodyOf } from "@/tests/support/client.ts";
import { fakeSmtp, type ReceivedMail } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { announce, giveAway, settled } from "@/tests/support/outbox.ts";
import { readPdf } from "@/tests/support/read_pdf.ts";
import { buyTwoNights } from "@/tests/support/two_nights.ts";

function calendarTitles({ attachments }: ReceivedMail) {
  return new TextDecoder().decode(attachments.at(-1)!.content).match(/(?<=SUMMARY:).*/g);
}

Deno.test("mail about an order of several nights", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, DATABASE_POOL_SIZE: "1" });
  const mailsTo = async (address: string, subject = /./) => {
    await settled(house);
    return smtp.received.filter((mail) => mail.to === address && subject.test(mail.subject));
  };

  await t.step("one confirmation lists each night, with one PDF and an entry for each", async () => {
    const { email } = await buyTwoNights(house);
    const [mail, ...more] = await mailsTo(email);
    assert.deepEqual([mail.subject, more], ["[TEST] Your tickets: Winter Gala and Tosca", []]);
    for (const part of [mail.text, mail.html]) {
      assert.match(part, /Winter Gala.*February 14.*seat 5.*Tosca.*March 1.*seat 1.*seat 2.*€107\.00/s);
    }
    assert.equal(mail.attachments.length, 2);
    assert.equal(readPdf(mail.attachments[0].content).length, 4);
    assert.deepEqual(calendarTitles(mail), ["Winter Gala", "Tosca"]);
  });

  await t.step("it is in the order's language, attachments too", async () => {
    const { email } = await buyTwoNights(house, {}, { headers: { "accept-language": "en-XA" } });
    const [{ html, text, attachments }] = await mailsTo(email);
    assert.match(html, /<html lang="en-XA">/);
    const printed = readPdf(attachments[0].content).map((page) => page.text);
    assert.doesNotMatch([text, ...printed].join(), /ticket|seat|receipt|total|includes/i);
  });

  await t.step("a refund names its night, and says that the other stands", async () => {
    const { email, tosca, ticketsOf, refund } = await buyTwoNights(house);
    await refund(ticketsOf(tosca)[0]);
    const [{ subject, text }] = await mailsTo(email, /refund/);
    assert.equal(subject, "[TEST] Your refund: Tosca");
    assert.match(text, /is for Tosca on .*March 1.*€41\.00.*tickets for Winter Gala on .* still valid/s);
    assert.deepEqual(text.match(/seat \d/g), ["seat 2"]);
  });

  await t.step("a refund over both nights is one mail, with their sum", async () => {
    const { email, order, refund } = await buyTwoNights(house);
    await refund(...order.tickets);
    const [{ text }, ...more] = await mailsTo(email, /refund/);
    assert.match(text, /refunding €107\.00/);
    assert.doesNotMatch(text, /still/);
    assert.deepEqual(more, []);
  });

  await t.step("a cancellation names its night, and calls no cancelled night valid", async () => {
    const { email, gala, tosca, cancel } = await buyTwoNights(house);
    await cancel(gala);
    const [first] = await mailsTo(email, /Cancelled: Winter Gala on Feb 14, 2091, 7:30\sPM$/);
    assert.match(
      first.text,
      /Winter Gala on .*February 14.* cancelled.*€25\.00.*for Tosca on .* still valid/s,
    );
    await cancel(tosca);
    const [second] = await mailsTo(email, /Cancelled: Tosca on Mar 1, 2091, 6:00\sPM$/);
    assert.match(second.text, /€82\.00/);
    assert.doesNotMatch(second.text, /Winter Gala/);
    assert.equal((await mailsTo(email)).length, 3);
  });

  await t.step("a change reaches the buyer through any night, and tells a friend of no other", async () => {
    const { email, gala, tosca, ticketsOf } = await buyTwoNights(house);
    await giveAway(house, ticketsOf(tosca)[1], "Bo", "bo@example.org");
    for (const { slug, version } of [gala, tosca]) {
      bodyOf(
        await house.staffApi("PATCH", `/events/${slug}`, { startsAt: "2091-04-01T20:15", version }),
        200,
      );
    }
    const [mail, ...more] = await mailsTo(email, /change.*: Winter Gala on Feb 14, 2091, 7:30\sPM$/);
    assert.match(mail.text, /was to be on .*February 14.*tickets for Tosca on .* still valid/s);
    assert.deepEqual([mail.text.match(/seat \d/g), calendarTitles(mail), more], [
      ["seat 5"],
      ["Winter Gala"],
      [],
    ]);
    const friends = await mailsTo("bo@example.org");
    assert.deepEqual(friends.map(calendarTitles), [["Tosca"]]);
    assert.doesNotMatch(friends[0].text, /Winter Gala|€/);
  });

  await t.step("a reservation asks for one sum, and for the rest once a night is cancelled", async () => {
    const { email, order, gala, tosca, cancel } = await buyTwoNights(house, { payment: "offline" });
    const link = new URL((await mailsTo(email, /Confirm/))[0].links[0]);
    await house.post(link.pathname + link.search, Object.fromEntries(link.searchParams));
    const [{ text }] = await mailsTo(email, /How to pay/);
    assert.match(text, /pay €107\.00.*Winter Gala.*Tosca/s);
    assert.equal(text.match(/Pay at the door/g)!.length, 1);

    await cancel(tosca);
    const [cancelled] = await mailsTo(email, /Cancelled/);
    assert.match(
      cancelled.text,
      /Winter Gala on .* still reserved, and €25\.00 is left.*Order total: €25\.00/s,
    );

    await announce(house, { topic: "order.cancelled", orderId: order.id, eventId: tosca.id });
    const [ended] = await mailsTo(email, /has ended/);
    assert.match(
      ended.text,
      new RegExp(`seats for Tosca on .* cancelled unpaid.*${gala.title}.* still`, "s"),
    );
  });

  await house.assertInvariants();
});
