import assert from "node:assert/strict";
import { edit, pathIn } from "@/tests/changes/helpers.ts";
import { countOf, NO_SWEEPS, times } from "@/tests/payments/helpers.ts";
import { assertRefused, bodyOf, type CallOptions } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { keptMail } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { signIn } from "@/tests/support/staff.ts";
import { addParty, entryPath, entryStates, newEmail, offerTo, soldOut } from "./helpers.ts";

Deno.test("the waitlist", async (t) => {
  await using house = await openHouse({ ...NO_SWEEPS, DATABASE_POOL_SIZE: "1", WRITES_PER_MINUTE: "120" });
  const join = ({ slug }: { slug: string }, email = newEmail(), count = 1, options?: CallOptions) =>
    house.api("POST", `/events/${slug}/waitlist`, { email, count }, options);
  const confirm = async (email: string) => house.post(await entryPath(house, email), { intent: "confirm" });

  await t.step("counts a party from when it confirms, which opening the link does not do", async () => {
    const { event, free } = await soldOut(house);
    const [slow, quick] = [newEmail(), newEmail()];
    bodyOf(await join(event, slow), 201);
    assert.equal(
      (await house.post(`/events/${event.slug}/waitlist`, { email: quick, count: "1" })).status,
      303,
    );
    await house.request(await entryPath(house, slow));
    await free(1);
    await house.hold(event, [1]);
    await confirm(quick);
    await confirm(slow);
    assert.match((await house.request(await entryPath(house, slow))).text, /number 2 in line/);
    await free(2);
    assert.equal((await house.tryHold(event, [2])).status, 409);
    assert.deepEqual(await entryStates(house, event), ["waiting", "offered"]);
  });

  await t.step("writes to a party in the language in which it joined", async () => {
    const { event, free } = await soldOut(house);
    const email = newEmail();
    const mailsOf = (count: number) =>
      eventually(async () => {
        const mails = await keptMail(house, email);
        return mails.length === count && mails;
      });
    bodyOf(await join(event, email, 1, { headers: { "accept-language": "en-XA" } }), 201);
    await house.post(pathIn((await mailsOf(1))[0], /waitlist/), { intent: "confirm" });
    bodyOf(await join(event, email), 201);
    await free(1);
    await house.tryHold(event, [1]);
    for (const { html } of await mailsOf(3)) {
      assert.match(html, /<html lang="en-XA">/);
      assert.doesNotMatch(html, /seat|waiting list/i);
    }
  });

  await t.step(
    "leads to its offer from the mailed link, but not from the id that staff can list",
    async () => {
      const { event, free } = await soldOut(house);
      const email = await addParty(house, event, 1);
      await free(1);
      await house.tryHold(event, [1]);
      const offer = await offerTo(house, email);
      assert.ok((await house.request(await entryPath(house, email))).text.includes(`/holds/${offer.id}`));
      const { items: [{ id }] } = bodyOf(
        await house.staffApi("GET", `/events/${event.slug}/waitlist/entries`),
        200,
      );
      for (const query of ["", `?key=${id}`]) {
        const { text } = await house.request(`/events/${event.slug}/waitlist/${id}${query}`);
        assert.match(text, /It is your turn.*link in our latest mail/s);
        assert.ok(!text.includes(offer.id));
      }
    },
  );

  await t.step("has one entry an address, which a stranger can neither see nor change", async () => {
    const { event } = await soldOut(house);
    const email = newEmail();
    const [first] = await times(3, () => join(event, email, 2));
    await confirm(email);
    assert.deepEqual(bodyOf(await join(event, ` ${email.toUpperCase()} `, 9), 201), {
      ...first.body,
      count: 9,
    });
    const entries = await house.sql`select status, party_size from waitlist where event_id = ${event.id}`;
    assert.deepEqual([...entries], [{ status: "waiting", partySize: 2 }]);

    await house.post(await entryPath(house, email), { intent: "leave" });
    await confirm(email);
    bodyOf(await join(event, email), 201);
    assert.deepEqual(await entryStates(house, event), ["left", "unconfirmed"]);
  });

  await t.step("keeps to the order limit, and limits the mail for an address and from a client", async () => {
    const { event } = await soldOut(house);
    assertRefused(await join(event, newEmail(), 11), 422, "too_many_seats");
    assertRefused(await join(event, newEmail(), 0), 422, "invalid_input");
    const email = newEmail();
    assert.equal(countOf(await times(7, () => join(event, email)), 429), 2);
    assert.equal(countOf(await times(7, () => join(event, newEmail(), 1, { from: "198.19.0.1" })), 429), 1);
  });

  await t.step("is no way to seats that are on sale, or not on sale yet", async () => {
    const early = await house.addEvent({ salesOpenAt: `${new Date().getFullYear() + 1}-12-31T10:00` });
    assertRefused(await join(early), 409, "not_on_sale");
    const event = await house.addEvent();
    const email = newEmail();
    assert.equal((await house.post(`/events/${event.slug}/waitlist`, { email, count: "2" })).status, 409);
    bodyOf(await join(event, email), 201);
    assert.match((await confirm(email)).text, /enough seats on sale/);
    assert.deepEqual(await entryStates(house, event), ["unconfirmed"]);
  });

  await t.step("is behind the waiting room, if there is one", async () => {
    const { event } = await soldOut(house);
    await edit(house, event, { waitingRoom: true });
    assertRefused(await join(event), 403, "queue_required");
    const page = await house.post(`/events/${event.slug}/waitlist`, { email: newEmail(), count: "1" });
    assert.equal(page.headers.get("location"), `/events/${event.slug}/queue`);
    const { id } = bodyOf(await house.api("POST", `/events/${event.slug}/queue`, {}), 201);
    const pass = await eventually(async () => (await house.api("GET", `/queue/${id}`)).body.pass);
    bodyOf(await join(event, newEmail(), 1, { headers: { "queue-pass": pass } }), 201);
    assert.deepEqual(await entryStates(house, event), ["unconfirmed"]);
  });

  await t.step("is listed for the box office, whose removal of a party passes its offer on", async () => {
    const { event, free } = await soldOut(house);
    const [first, second] = [await addParty(house, event, 1), await addParty(house, event, 1)];
    await free(1);
    await house.tryHold(event, [1]);
    const clerk = { headers: { cookie: (await signIn(house, "box_office")).cookie } };
    const path = `/admin/events/${event.slug}/waitlist`;
    const { text } = await house.request(`${path}?after=x`, clerk);
    assert.match(text, new RegExp(`${first}.*Has an offer.*${second}.*Waiting`));
    const id = /name="id" value="([^"]+)"/.exec(text)![1];
    assert.equal((await house.post(`/admin/events/show-1/waitlist`, { id }, clerk)).status, 404);
    assert.equal((await house.post(path, { id }, clerk)).status, 303);
    await house.tryHold(event, [1]);
    assert.deepEqual((await offerTo(house, second)).seatIds, [1]);
    assert.deepEqual(await entryStates(house, event), ["removed", "offered"]);
  });

  await house.assertInvariants();
});
