import assert from "node:assert/strict";
import { ORDER_MAIL } from "@/lib/mail/order_mail.ts";
import { mailingsAtOnce, mailingSender } from "@/lib/mail/mailing_mail.ts";
import { MAILING_JOBS } from "@/lib/outbox/mailing_jobs.ts";
import { createToken } from "@/lib/staff/tokens.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { fakeSmtp } from "../support/fake_smtp.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { giveAway, settled } from "../support/outbox.ts";
import { signIn } from "../support/staff.ts";

Deno.test("writing to ticket holders", async (t) => {
  await using smtp = await fakeSmtp();
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...smtp.settings, ...stripe.settings });
  const venueId = await house.addVenue();
  const night = (day: number, fields = {}) =>
    house.addEvent({
      venueId,
      title: "Cinderella",
      startsAt: `2091-02-${day}T19:30`,
      testMode: false,
      ...fields,
    });
  const [friday, saturday, rehearsal] = [
    await night(16),
    await night(17),
    await night(18, { testMode: true }),
  ];
  await house.services.db.transaction({}, async (tx) => {
    await tx`update events set show_id = ${friday.showId}`;
    await house.services.cache.drop(tx, "events/");
  });
  const sell = async ({ slug }: { slug: string }, seats: number[], fields: object) =>
    bodyOf(await house.staffApi("POST", `/events/${slug}/sales`, { seats, payment: "cash", ...fields }), 201);
  const ada = { name: "Ada", email: "ada@example.org" };
  const adaFriday = await sell(friday, [1, 2], ada);
  const adaSaturday = await sell(saturday, [3], ada);
  const boKey = await giveAway(house, adaFriday.tickets[1], "Bo", "bo@example.org");
  const school = await sell(saturday, [4, 5], {
    name: "School",
    email: "school@example.org",
    payment: "collection",
  });
  const rung = await sell(friday, [6], { name: "<Cy>", phone: "+358 40 123" });
  const unpaid = await sell(friday, [7], { name: "Di", phone: "040 456", payment: "collection" });
  const refunded = await sell(friday, [8], { name: "Ed", email: "refunded@example.org" });
  bodyOf(
    await house.staffApi("POST", `/orders/${refunded.id}/refunds`, { tickets: [refunded.tickets[0].id] }),
    201,
  );
  await house.buy(saturday, [9], { payment: "stripe", email: "at-the-card-form@example.org" });
  await house.buy(rehearsal, [1], { email: "rehearsal@example.org" });

  const show = `/shows/${friday.showId}/mailings`;
  const ofNight = ({ slug }: { slug: string }) => `/events/${slug}/mailings`;
  const body = "Use the <b>side</b> door.\n\nIt's {snowing}.";
  const send = async (path: string, subject: string, more = {}) =>
    bodyOf(await house.staffApi("POST", path, { subject, body, ...more }), 202);
  const get = async (path: string) => bodyOf(await house.staffApi("GET", path), 200);
  async function mailsAbout(subject: string) {
    await settled(house);
    return smtp.received.filter((mail) => mail.subject.includes(subject)).sort((a, b) =>
      a.to.localeCompare(b.to)
    );
  }
  const manager = await signIn(house, "manager");
  const asManager = { headers: { cookie: manager.cookie } };

  await t.step("each address of a show gets one mail, with its own nights and links", async () => {
    const { id } = await send(show, "Parking");
    const mails = await mailsAbout("Parking");
    const at = (path: string) => house.services.config.BASE_URL + path;
    assert.deepEqual(mails.map(({ to, subject, links }) => [to, subject.replace(/\s/g, " "), links]), [
      [
        "ada@example.org",
        "Parking: Cinderella",
        [adaFriday, adaSaturday].map(({ id }) => at(`/orders/${id}`)),
      ],
      ["bo@example.org", "Parking: Cinderella on Feb 16, 2091, 7:30 PM", [at(`/tickets/${boKey}`)]],
      ["school@example.org", "Parking: Cinderella on Feb 17, 2091, 7:30 PM", [at(`/orders/${school.id}`)]],
    ]);
    assert.ok(mails[0].text.includes(`Hello Ada,\n\n${body}`));
    assert.doesNotMatch(mails[0].html, /<b>/);
    assert.deepEqual(mails.map(({ text }) => text.match(/February \d+|seat \d/g)), [
      ["February 16", "seat 1", "February 17", "seat 3"],
      ["February 16", "seat 2"],
      ["February 17", "seat 4", "seat 5"],
    ]);
    assert.ok(!mails[1].text.includes(adaFriday.reference));
    const { recipients, sent, waiting, withoutEmail } = await get(`/mailings/${id}`);
    assert.deepEqual([recipients, sent, waiting, withoutEmail], [3, 3, 0, 2]);
    assert.equal(
      (await house.sql`select from audit_log where kind = 'mailing' and subject = 'Parking'`).count,
      1,
    );

    const token = await createToken(house.services.db, TESTER, {
      name: "x",
      role: "manager",
      eventIds: [saturday.id],
    });
    const seen = bodyOf(await house.api("GET", `/mailings/${id}`, undefined, { token }), 200);
    assert.deepEqual([seen.eventIds, seen.recipients], [[saturday.id], 2]);
    assert.deepEqual(
      (await house.api("GET", `/mailings/${id}/unreached`, undefined, { token })).body.items,
      [],
    );
  });

  await t.step("test and live do not mix, and bad input is refused", async () => {
    const post = (fields: object) => house.staffApi("POST", show, { subject: "Mixed", body, ...fields });
    assertRefused(await post({ events: [friday.slug, rehearsal.slug] }), 422, "mixed_modes");
    for (const fields of [{ events: ["another"] }, { events: [] }, { subject: "A\nBcc: x" }, { body: " " }]) {
      assert.deepEqual(Object.keys(bodyOf(await post(fields), 422).fields), Object.keys(fields));
    }
    const empty = await night(20);
    assertRefused(
      await house.staffApi("POST", ofNight(empty), { subject: "Mixed", body }),
      409,
      "no_holders",
    );
    await send(show, "Mixed", { events: [rehearsal.slug] });
    const mails = await mailsAbout("Mixed");
    assert.deepEqual(mails.map(({ to, subject }) => [to, subject.slice(0, 6)]), [[
      "rehearsal@example.org",
      "[TEST]",
    ]]);
  });

  await t.step("the page previews, tests, and sends once what was seen", async () => {
    const path = `/admin/events/${friday.slug}/write`;
    const typed = { subject: "Doors", body };
    const refused = await house.post(path, { ...typed, subject: "", intent: "preview" }, asManager);
    assert.equal(refused.status, 422);
    assert.match(refused.text, /Use the &lt;b>side/);
    const { text } = await house.post(path, { ...typed, intent: "test" }, asManager);
    assert.match(text, /Doors: Cinderella on Feb 16.*Send to 2 addresses.*&lt;Cy>.*\+358 40 123/s);
    assert.ok(!text.includes(adaFriday.id) && !text.includes(boKey));
    const [trial, ...others] = await mailsAbout("Doors");
    assert.deepEqual([trial.to, trial.links.map((link) => new URL(link).pathname), others], [
      manager.email,
      ["/my-tickets"],
      [],
    ]);
    const stranger = { ...typed, to: "ada@example.org" };
    assertRefused(await house.staffApi("POST", `${ofNight(friday)}/tests`, stranger), 422, "invalid_input");

    const hidden = (name: string) => new RegExp(`name="${name}" value="([^"]+)`).exec(text)![1];
    const form = { ...typed, intent: "send", previewed: hidden("previewed"), key: hidden("key") };
    assert.match((await house.post(path, { ...form, body: "Unseen" }, asManager)).text, /Nothing was sent/);
    const presses = await Promise.all(
      [form, form, form, { ...form, key: "another tab" }].map((fields) =>
        house.post(path, fields, asManager)
      ),
    );
    await house.sql`update mailings set created_at = created_at - interval '1 hour'`;
    presses.push(await house.post(path, form, asManager));
    assert.deepEqual(presses.map(({ status }) => status), [303, 303, 303, 303, 303]);
    assert.equal(new Set(presses.map(({ headers }) => headers.get("location"))).size, 1);
    assert.deepEqual((await mailsAbout("Doors")).map(({ to }) => to), [
      ada.email,
      "bo@example.org",
      manager.email,
    ]);
    const { items } = await get(ofNight(friday));
    assert.deepEqual(items.map(({ subject }: { subject: string }) => subject), ["Doors", "Parking"]);
  });

  await t.step(
    "a mail that fails puts its holder on the list, and an erasure leaves no address",
    async () => {
      const order = await sell(saturday, [10], { name: "Flo", email: "flo@example.org", phone: "040 789" });
      await settled(house);
      smtp.refuse = (step, to) =>
        step === "recipient" && to === order.email ? `550 5.1.1 ${to} is unknown` : undefined;
      const { id } = await send(ofNight(saturday), "Bounce");
      await settled(house);
      const { sent, failed } = await get(`/mailings/${id}`);
      const [{ phone, reason }] = (await get(`/mailings/${id}/unreached`)).items;
      assert.deepEqual([sent, failed, phone, reason], [2, 1, "040 789", "failed"]);
      const mentions = async () =>
        (await house.sql`select from pgboss.job j where j::text like '%flo@%'`).count;
      assert.equal(await mentions(), 1);
      assert.ok((await house.staffApi("POST", "/erasures", { email: order.email })).status < 300);
      assert.equal(await mentions(), 0);
    },
  );

  await t.step(
    "a postponement and a cancellation list whom to ring, after the tickets are void too",
    async () => {
      const change = { startsAt: "2091-03-02T19:30", version: friday.version };
      bodyOf(await house.staffApi("PATCH", `/events/${friday.slug}`, change), 200);
      const [moved] = await mailsAbout("A change of time or place: Cinderella on Feb 16, 2091");
      assert.match(moved.text, /Cinderella on Friday, February 16.* has changed.*When: Friday, March 2/s);
      bodyOf(await house.staffApi("POST", `/events/${friday.slug}/cancellation`, {}), 202);
      const cancelled = await mailsAbout("Cancelled: Cinderella on Mar 2, 2091");
      assert.deepEqual(cancelled.map(({ to }) => to), [ada.email, "bo@example.org"]);
      for (const { text } of cancelled) {
        assert.match(
          text,
          /Cinderella on Friday, March 2.* has been cancelled/,
        );
      }
      assert.equal(
        (await house.sql`select from tickets where event_id = ${friday.id} and status <> 'void'`).count,
        0,
      );

      const { items: [cancellation, postponement] } = await get(ofNight(friday));
      assert.deepEqual([cancellation.kind, postponement.kind], ["cancellation", "change"]);
      for (const { id } of [cancellation, postponement]) {
        const { items } = await get(`/mailings/${id}/unreached`);
        assert.deepEqual(items.map(({ reference, phone }: Record<string, string>) => [reference, phone]), [
          [rung.reference, "+358 40 123"],
          [unpaid.reference, "040 456"],
        ]);
      }
      const page = await house.request(`/admin/events/${friday.slug}/cancel`, asManager);
      assert.match(page.text, /&lt;Cy>.*\+358 40 123.*Di.*040 456/s);
      await send(ofNight(friday), "A new date");
      assert.deepEqual((await mailsAbout("A new date")).map(({ to }) => to), [ada.email, "bo@example.org"]);
    },
  );

  await t.step("it waits behind ticket mail, and reads each address when it leaves", async () => {
    const { services } = house;
    await services.jobs.stopWork(ORDER_MAIL);
    await services.jobs.stopWork(MAILING_JOBS);
    assert.equal(await mailingsAtOnce(services), 4);
    const second = await sell(saturday, [11], ada);
    await eventually(async () => await mailingsAtOnce(services) === 0);
    const { id } = await send(ofNight(saturday), "Late");
    assert.equal((await get(`/mailings/${id}`)).waiting, 2);
    await house.sql`update orders set email = 'grace@example.org' where id = ${second.id}`;
    assert.ok((await house.staffApi("POST", "/erasures", { email: school.email })).status < 300);
    await house.sql`delete from pgboss.job where name = ${ORDER_MAIL.name}`;
    services.jobs.work(MAILING_JOBS, mailingSender(services));
    const mails = await mailsAbout("Late");
    assert.deepEqual(mails.map(({ to, links }) => [to, links.map((link) => link.split("/").at(-1))]), [
      [ada.email, [adaSaturday.id]],
      ["grace@example.org", [second.id]],
    ]);
    assert.equal((await get(`/mailings/${id}`)).waiting, 0);
  });

  await house.assertInvariants();
});
