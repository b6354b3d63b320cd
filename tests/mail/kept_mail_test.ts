import assert from "node:assert/strict";
import { eraseMessages } from "@/lib/customers/erase_messages.ts";
import { forgetOldMail } from "@/lib/mail/kept_mail.ts";
import { placeOrders } from "@/lib/checkout/place_orders.ts";
import { newId } from "@/lib/platform/ids.ts";
import { bodyOf } from "@/tests/support/client.ts";
import { keptMail, mailTo } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { signIn } from "@/tests/support/staff.ts";
import { announce, giveAway, PNG, setBrand, settled, WORDED_MAIL, write } from "@/tests/support/outbox.ts";

Deno.test("mail without a mail server", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const { db, jobs, inventory } = house.services;
  const headers = { cookie: (await signIn(house, "manager")).cookie };
  const pageOf = async (address: string) => {
    const list = await house.request(`/admin/mail?to=${encodeURIComponent(address)}`, { headers });
    return (await house.request(/\/admin\/mail\/\d+/.exec(list.text)![0], { headers })).text;
  };
  const subjects = async (address: string) => (await keptMail(house, address)).map((mail) => mail.subject);

  await t.step("a confirmation is branded, in venue time, and links to the order", async () => {
    await setBrand(house, PNG);
    const event = await house.addEvent({ startsAt: "2091-07-15T10:00" });
    const order = await house.buy(event, [1, 2], { email: "first@example.org" });
    const mail = await mailTo(house, "first@example.org");
    assert.equal(mail.subject, "[TEST] Your tickets: Winter Gala");
    assert.deepEqual(mail.links, [`${house.url}/orders/${order.id}`]);
    for (const part of [mail.text, mail.html]) {
      assert.match(part, /July 15, 2091 at 10:00\sAM.*row A, seat 2.*€50\.00.*Tax number 123/s);
    }
    assert.match(mail.html, /#14532d.*<img src="http[^"]+\/images\/.*Harbour &amp; Lantern/s);
  });

  await t.step("a name stays text in the mail and on the staff page, which has no inline style", async () => {
    await house.buy(await house.addEvent(), [1], { name: "<b>x</b> =1+1", email: "markup@example.org" });
    const mail = await mailTo(house, "markup@example.org");
    assert.match(mail.text, /Hello <b>x<\/b> =1\+1,/);
    const page = await pageOf(" Markup@Example.org ");
    for (const html of [mail.html, page]) assert.match(html, /Hello &lt;b(>|&gt;)x&lt;\/b(>|&gt;) =1\+1,/);
    assert.doesNotMatch(page, /<style| style=/);
  });

  await t.step("a rolled-back order sends nothing", async () => {
    const event = await house.addEvent();
    const [hold, stock] = [await house.hold(event, [1]), await inventory.stockOf(event)];
    const place = (email: string, fail: boolean) =>
      db.transaction({}, async (tx) => {
        const buyer = {
          name: "Ada",
          email,
          language: "en",
          channel: "web" as const,
          terms: () => ({ method: "test" }),
        };
        await placeOrders(tx, house.services, [stock], [{
          ...buyer,
          orderId: newId(event.id),
          holdIds: [hold.id],
        }]);
        await jobs.enqueue(tx, WORDED_MAIL, [{ to: email, subject: "Also", paragraphs: [] }]);
        if (fail) throw new Error("rolled back");
      });
    await assert.rejects(place("undone@example.org", true), /rolled back/);
    await place("done@example.org", false);
    await settled(house);
    assert.deepEqual(await subjects("undone@example.org"), []);
    assert.equal((await subjects("done@example.org")).length, 2);
  });

  await t.step("each topic has its own words", async () => {
    const event = await house.addEvent();
    const order = await house.buy(event, [1], { email: "topics@example.org" });
    const cases = [
      ["order.resent", {}, /Here is your order again/],
      ["order.reseated", {}, /Your seats have changed/],
      ["order.pending", { amount: 2000, instructions: "IBAN FI00" }, /pay €20\.00.*IBAN FI00/s],
      [
        "order.refunded",
        { amount: 99, reason: "staff" },
        /refunding €0\.99 to the way you paid.*still yours/s,
      ],
      [
        "order.refunded",
        { amount: 500, reason: "return", byHand: true },
        /returned.*box office is refunding €5/s,
      ],
      [
        "order.refunded",
        { amount: 2500, reason: "late_payment" },
        /too late: your reservation had ended.*€25/s,
      ],
      ["event.cancelled", { amount: 2500, message: "The roof leaks." }, /cancelled.*roof leaks.*€25\.00/s],
    ] as const;
    await announce(
      house,
      ...cases.map(([topic, data]) => ({ topic, data, eventId: event.id, orderId: order.id })),
    );
    await settled(house);
    const mails = await keptMail(house, "topics@example.org");
    assert.equal(mails.length, cases.length + 1);
    for (const [topic, , words] of cases) {
      assert.equal(mails.filter(({ text }) => words.test(text)).length, 1, topic);
    }
  });

  await t.step("only a pay-later order hears that it ended, and other topics send no mail", async () => {
    const event = await house.addEvent({ allowOffline: true, offlineInstructions: "Pay at the door." });
    const card = await house.buy(event, [1], { email: "card@example.org" });
    const later = await house.buy(event, [2], { email: "later@example.org", payment: "offline" });
    const about = { eventId: event.id, orderId: card.id };
    await announce(
      house,
      { ...about, topic: "order.cancelled", orderId: later.id },
      { ...about, topic: "order.cancelled" },
      { ...about, topic: "ticket.checked_in" },
      { ...about, topic: "order.refunded", data: { amount: 1, reason: "event_cancelled" } },
      { ...about, topic: "order.paid", orderId: newId(event.id) },
    );
    await settled(house);
    assert.deepEqual(await subjects("card@example.org"), ["[TEST] Your tickets: Winter Gala"]);
    assert.ok(
      (await subjects("later@example.org")).includes("[TEST] Your reservation has ended: Winter Gala"),
    );
    assert.equal((await house.sql`select from pgboss.job where state = 'failed'`).count, 0);
  });

  await t.step("a change reaches each holder of a valid ticket once, and nobody else", async () => {
    const event = await house.addEvent();
    const order = await house.buy(event, [1, 2, 3], { email: "holder@example.org" });
    const key = await giveAway(house, order.tickets[2], "Bo", "friend@example.org");
    const gone = await house.buy(event, [4], { email: "refunded@example.org" });
    bodyOf(
      await house.staffApi("POST", `/orders/${gone.id}/refunds`, { tickets: [gone.tickets[0].id] }),
      201,
    );
    const nameless = await house.buy(event, [5]);
    await house.sql`update orders set email = '' where id = ${nameless.id}`;
    const change = { startsAt: "2091-03-01T20:15", version: event.version };
    bodyOf(await house.staffApi("PATCH", `/events/${event.slug}`, change), 200);
    await settled(house);
    const told = await house.sql`select recipient from kept_mail where subject like '%A change%' order by 1`;
    assert.deepEqual(told.map((row) => row.recipient), ["friend@example.org", "holder@example.org"]);
    const friends = await mailTo(house, "friend@example.org");
    assert.match(friends.text, /Hello Bo,.*was to be on.*February 14.*March 1, 2091 at 8:15\sPM.*seat 3/s);
    assert.deepEqual(friends.links, [`${house.url}/tickets/${key}`]);
  });

  await t.step("a job that runs twice keeps one mail", async () => {
    await house.buy(await house.addEvent(), [1], { email: "twice@example.org" });
    await settled(house);
    const { count } = await house.sql`
      update pgboss.job set state = 'created' where name = 'notices' and data->>'topic' = 'order.paid'`;
    await settled(house);
    assert.ok(count > 0);
    assert.equal((await subjects("twice@example.org")).length, 1);
  });

  await t.step("a sign-in link queued by version 0.1.0 is neither kept nor shown", async () => {
    const action = { label: "Sign in", url: `${house.url}/reset/sesame` };
    await write(house, { to: "reset@example.org", action, paragraphs: ["sesame"], secret: true });
    await mailTo(house, "reset@example.org");
    assert.match(await pageOf("reset@example.org"), /usher staff reset reset@example\.org/);
    assert.doesNotMatch(JSON.stringify(await house.sql`select * from kept_mail`), /sesame/);
  });

  await t.step("erasing a buyer takes their kept and waiting mail, and leaves other people's", async () => {
    const email = "erased@example.org";
    const order = await house.buy(await house.addEvent(), [1], { email });
    await mailTo(house, email);
    await db.transaction({}, async (tx) => {
      await jobs.enqueue(tx, WORDED_MAIL, [{ to: email, subject: "Later", paragraphs: [] }]);
      await eraseMessages(tx, { email, orderIds: [order.id] });
    });
    await settled(house);
    assert.deepEqual(await subjects(email), []);
    assert.equal((await subjects("first@example.org")).length, 1);
  });

  await t.step("mail is forgotten after 30 days", async () => {
    await house
      .sql`update kept_mail set created_at = now() - interval '31 days' where recipient = 'first@example.org'`;
    await forgetOldMail(db);
    assert.deepEqual(await subjects("first@example.org"), []);
    assert.equal((await subjects("markup@example.org")).length, 1);
  });

  await t.step(
    "only unconfined managers read it, and nonsense in the address is no server error",
    async () => {
      for (const { cookie } of [await signIn(house, "box_office"), await signIn(house, "manager", [1])]) {
        for (const path of ["/admin/mail", "/admin/mail/2"]) {
          assert.equal((await house.request(path, { headers: { cookie } })).status, 403);
        }
      }
      for (
        const [path, status] of [["?after=x", 404], ["?to=%00", 422], ["/99999", 404], ["/x", 404]] as const
      ) {
        assert.equal((await house.request(`/admin/mail${path}`, { headers })).status, status, path);
      }
    },
  );

  await house.assertInvariants();
});
