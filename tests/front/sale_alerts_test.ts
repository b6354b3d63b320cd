import assert from "node:assert/strict";
import { erasePerson } from "@/lib/customers/erase.ts";
import { forgetOldAlerts } from "@/lib/sale_alerts/alerts.ts";
import { sendDueAlerts } from "@/lib/sale_alerts/send.ts";
import { assertRefused, bodyOf, newAddress } from "../support/client.ts";
import { keptMail, mailTo } from "../support/fake_smtp.ts";
import { openHouse, TESTER } from "../support/house.ts";
import { settled } from "../support/outbox.ts";

const YEAR = new Date().getFullYear();

Deno.test("tell me when sales open", async (t) => {
  await using house = await openHouse({ SWEEP_SECONDS: "600", DATABASE_POOL_SIZE: "1" });
  const venueId = await house.addVenue();
  const later = () => house.addEvent({ venueId, salesOpenAt: `${YEAR + 1}-06-01T10:00` });
  const ask = ({ slug }: { slug: string }, email: string, anyDate = false, from?: string) =>
    house.api("POST", `/events/${slug}/sale-alerts`, { email, anyDate }, { from });
  const confirmAll = async (email: string) => {
    await settled(house);
    const paths = (await keptMail(house, email)).map(({ links }) => new URL(links[0]).pathname);
    for (const path of paths) assert.match((await house.post(path, { intent: "confirm" })).text, /All set/);
    return paths[0];
  };
  const change = async (path: string, fields: object) => {
    const { version } = bodyOf(await house.staffApi("GET", path), 200);
    bodyOf(await house.staffApi("PATCH", path, { version, ...fields }), 200);
  };
  const told = async (email: string) => {
    await Promise.all([sendDueAlerts(house.services), sendDueAlerts(house.services)]);
    await settled(house);
    return (await keptMail(house, email)).filter(({ subject }) => /On sale now/.test(subject))
      .map(({ links }) => new URL(links[0]).pathname);
  };

  await t.step("tells only those who confirmed, once, when sales really open", async () => {
    const event = await later();
    const path = `/events/${event.slug}`;
    assert.ok((await house.request(path)).text.includes(`href="${path}/alert"`));
    const slip = await house.post(`${path}/alert`, { email: "ann@" });
    assert.deepEqual([slip.status, slip.text.includes('value="ann@"')], [422, true]);
    for (const name of ["ann", "bob", "cy"]) {
      assert.equal((await house.post(`${path}/alert`, { email: `${name}@example.org` })).status, 303);
    }
    await confirmAll("ann@example.org");
    await house.request(new URL((await mailTo(house, "bob@example.org")).links[0]).pathname);
    const withdrawn = await confirmAll("cy@example.org");
    await house.post(withdrawn, { intent: "withdraw" });
    assert.equal((await house.request(withdrawn)).status, 404);
    assert.deepEqual((await house.staffApi("GET", `${path}/sale-alerts`)).body, { confirmed: 1 });

    await change(path, { salesOpenAt: `${YEAR + 1}-07-01T10:00` });
    assert.deepEqual(await told("ann@example.org"), []);
    await change(path, { salesOpenAt: null, status: "paused" });
    assert.deepEqual(await told("ann@example.org"), []);
    await change(path, { status: "on_sale" });
    assert.deepEqual(await told("ann@example.org"), [path]);
    assert.deepEqual([await told("bob@example.org"), await told("cy@example.org")], [[], []]);
    assertRefused(await ask(event, "di@example.org"), 409, "already_on_sale");
  });

  await t.step("sends one mail for the dates that open together, and waits for a later one", async () => {
    const first = await later();
    const copies = { startsAt: [1, 2].map((day) => `${YEAR + 2}-03-0${day}T19:30`), status: "on_sale" };
    const [second, third] =
      bodyOf(await house.staffApi("POST", `/events/${first.slug}/copies`, copies), 201).items;
    assert.match((await house.request(`/shows/${first.slug}`)).text, /\/alert\?anyDate/);
    for (const date of [first, second, third]) bodyOf(await ask(date, "eve@example.org"), 201);
    bodyOf(await ask(third, "fay@example.org", true), 201);
    await confirmAll("eve@example.org");
    await confirmAll("fay@example.org");
    for (const { slug } of [first, second]) await change(`/events/${slug}`, { salesOpenAt: null });
    const show = `/shows/${first.slug}`;
    assert.deepEqual([await told("eve@example.org"), await told("fay@example.org")], [[show], [show]]);
    await change(`/events/${third.slug}`, { salesOpenAt: null });
    assert.deepEqual(await told("eve@example.org"), [show, `/events/${third.slug}`]);
    assert.deepEqual(await told("fay@example.org"), [show]);
  });

  await t.step("limits the mail to one inbox, and from one client", async () => {
    const event = await later();
    for (let tag = 0; tag < 5; tag++) bodyOf(await ask(event, `gus+${tag}@example.org`), 201);
    assertRefused(await ask(event, "gus@example.org"), 429, "too_many_attempts");
    const from = newAddress();
    for (let sent = 0; sent < Math.ceil(house.services.config.WRITES_PER_MINUTE / 20); sent++) {
      bodyOf(await ask(event, `guest${sent}@example.org`, false, from), 201);
    }
    assertRefused(await ask(event, "last@example.org", false, from), 429, "too_many_attempts");
  });

  await t.step("forgets the erased, the unconfirmed and those of a cancelled date", async () => {
    const [kept, cancelled] = [await later(), await later()];
    for (const [event, name] of [[kept, "hal"], [kept, "ida"], [cancelled, "jo"]] as const) {
      await ask(event, `${name}@example.org`);
      await confirmAll(`${name}@example.org`);
    }
    assert.equal(
      (await erasePerson(house.services, TESTER, { email: "hal@example.org" })).waitlistEntries,
      1,
    );
    bodyOf(await house.staffApi("POST", `/events/${cancelled.slug}/cancellation`, {}), 202);
    await house.sql`update sale_alerts set asked_at = asked_at - interval '49 hours'`;
    await forgetOldAlerts(house.sql);
    assert.deepEqual([...await house.sql`select email from sale_alerts`], [{ email: "ida@example.org" }]);
  });
});
