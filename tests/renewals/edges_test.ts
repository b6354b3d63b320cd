import assert from "node:assert/strict";
import { backUp } from "@/lib/backup/backup.ts";
import { erasePerson } from "@/lib/customers/erase.ts";
import { sendReminders } from "@/lib/renewals/background.ts";
import { houseOn, ownedDatabase, restoreInto, scratchFolder } from "../backup/helpers.ts";
import { addSeason } from "../seasons/support.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { settled } from "../support/outbox.ts";
import { signIn } from "../support/staff.ts";

const YEAR = new Date().getFullYear() + 1;

Deno.test("a renewal off the usual path", async (t) => {
  await using house = await openHouse();
  const { services, sql } = house;
  const staff = { headers: { cookie: (await signIn(house, "owner")).cookie } };
  const live = { testMode: false, allowOffline: true, offlineInstructions: "By transfer." };
  const last = await addSeason(house, Array(3).fill(live));
  const next = await addSeason(house, Array(3).fill({ ...live, venueId: last.venueId }));
  const rehearsed = await addSeason(house, Array(3).fill({ venueId: last.venueId }));
  for (const [at, name] of ["ada", "ben", "cy", "dee", "eve", "fay"].entries()) {
    const sale = { seats: [at + 1], payment: "cash", name, email: `${name}@example.org` };
    bodyOf(await house.staffApi("POST", `/seasons/${last.slug}/sales`, sale), 201);
  }
  const offer = async ({ slug } = next) =>
    bodyOf(
      await house.staffApi("POST", `/seasons/${slug}/renewals`, { from: last.slug, until: `${YEAR}-06-30` }),
      201,
    );
  const of = async (name: string, { slug } = next) =>
    bodyOf(await house.staffApi("GET", `/seasons/${slug}/renewals?q=${name}@`), 200).items[0];
  const erase = (name: string) => erasePerson(services, TESTER, { email: `${name}@example.org` });

  await t.step("an erased subscriber is not offered seats, and gives up those on offer", async () => {
    await erase("eve");
    assert.equal((await offer()).offered, 5);
    const { id } = await of("fay");
    await erase("fay");
    assertRefused(await house.api("POST", `/renewals/${id}/holds`, { seats: [40] }), 410, "offer_ended");
    await eventually(async () => (await house.tryHold(next.nights[1], [6])).status === 201);
    assert.equal((await house.post(`/admin/renewals/${id}`, {}, staff)).status, 422);
  });

  await t.step("the offer's hold cannot be turned into other seats until the deadline", async () => {
    const { holdId } = await of("ada");
    assertRefused(await house.api("PUT", `/holds/${holdId}`, { seats: [21, 22, 23] }), 409, "seats_fixed");
  });

  await t.step("a booking that drops a night and is cancelled leaves a whole offer", async () => {
    for (const [name, mend] of [["ben", () => {}], ["cy", offer]] as const) {
      const { id } = await of(name);
      const book = async () =>
        bodyOf(await house.staffApi("POST", `/renewals/${id}/sales`, { payment: "collection" }), 201);
      const order = await book();
      const dropped = await house.staffApi("POST", `/orders/${order.id}/drops`, {
        tickets: [order.tickets[2].id],
      });
      assert.ok(dropped.status < 300, dropped.text);
      const cancelled = await house.staffApi("POST", `/orders/${order.id}/cancellation`, {});
      assert.ok(cancelled.status < 300, cancelled.text);
      await mend();
      assert.equal((await book()).total, 10_000);
    }
  });

  await t.step("the page asks for a donation, if the venue does", async () => {
    const { id, holdId } = await of("dee");
    const path = `/renewals/${id}`;
    assert.doesNotMatch((await house.request(path)).text, /suggestedDonation/);
    await house.post("/admin/donations", { asking: "on", "amounts.0": "10", version: "0" }, staff);
    assert.match((await house.request(path)).text, /suggestedDonation/);
    const form = {
      holdId,
      name: "dee",
      email: "dee@example.org",
      payment: "offline",
      suggestedDonation: "1000",
    };
    assert.match((await house.post(path, { ...form, intent: "update" })).text, /110\.00/);
    assert.equal((await house.post(path, { ...form, donation: "lots", expectedTotal: "10000" })).status, 422);
    assert.equal((await house.post(path, { ...form, expectedTotal: "11000" })).status, 303);
    assert.equal((await house.order({ id: (await of("dee")).orderId })).total, 11_000);
  });

  await t.step("a rehearsal mails no real subscriber, even when staff renew for them", async () => {
    const mails = async () => {
      await settled(house);
      return (await sql`select from kept_mail where recipient ~ '^(ada|ben|cy|dee)@'`).length;
    };
    const before = await mails();
    await offer(rehearsed);
    await sql`update renewals set remind_at = now() where test_mode`;
    await sendReminders(services);
    const [ada, ben] = [await of("ada", rehearsed), await of("ben", rehearsed)];
    bodyOf(await house.staffApi("POST", `/renewals/${ada.id}/sales`, { payment: "cash" }), 201);
    const renewed = await house.api("POST", `/renewals/${ben.id}/checkout`, { payment: "test" });
    assert.equal(await mails(), before);
    assert.ok(bodyOf(renewed, 422).fields.email);
    assert.doesNotMatch((await house.request(`/renewals/${ben.id}`)).text, /ben@example/);
  });

  await t.step("offers and passes survive a backup", async () => {
    await using scratch = await scratchFolder();
    await using target = await ownedDatabase();
    const { id } = await of("ada");
    await backUp(services.db, scratch.path("backup"));
    await restoreInto(target.url, scratch.path("backup"));
    await using restored = await houseOn(target.url);
    assertRefused(await restored.tryHold(next.nights[1], [1]), 409, "seat_taken");
    const sale = await restored.staffApi("POST", `/renewals/${id}/sales`, { payment: "cash" });
    assert.equal(bodyOf(sale, 201).tickets.length, 3);
    const subscribers = await restored.staffApi("GET", `/seasons/${last.slug}/subscribers`);
    assert.equal(bodyOf(subscribers, 200).items.length, 6);
    await restored.assertInvariants();
  });

  await house.assertInvariants();
});
