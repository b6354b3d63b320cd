import assert from "node:assert/strict";
import { newAddress } from "../support/client.ts";
import { fakeSmtp } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { as, isSignedIn, linkIn, NEW_PASSWORD, sessionOf, statusesOf, tryPassword } from "./helpers.ts";

const password = NEW_PASSWORD;

Deno.test("an owner and the staff", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, DATABASE_POOL_SIZE: "2" });
  const { sql } = house;
  const owner = await signIn(house);
  const event = await house.addEvent();
  const act = (id: number, fields: Record<string, string>, by = owner) =>
    house.post(`/admin/staff/${id}`, { version: "1", ...fields }, as(by));
  const invite = (fields: Record<string, string>, by = owner) =>
    house.post("/admin/staff/new", fields, as(by));

  await t.step("the last owner who can sign in cannot be demoted, deactivated or removed", async () => {
    await invite({ email: "only-invited@example.org", role: "owner" });
    for (const intent of ["rights", "deactivate", "remove"]) {
      const { status, text } = await act(owner.id, { intent, role: "manager" });
      assert.equal(status, 409);
      assert.match(text, /the only owner/);
    }
    assert.equal((await house.request("/admin/staff", as(owner))).status, 200);
  });

  await t.step("of two owners demoting each other at once, one wins", async () => {
    const [a, b] = [await signIn(house), await signIn(house)];
    const demotion = { intent: "rights", role: "door" };
    assert.deepEqual(statusesOf(await Promise.all([act(a.id, demotion, b), act(b.id, demotion, a)])), [
      303,
      403,
    ]);
  });

  await t.step(
    "an invitation is mailed and shown, works once, and gives only the rights chosen",
    async () => {
      const email = "usher@example.org";
      const link = linkIn(
        (await invite({ email, role: "door", scope: "chosen", events: String(event.id) })).text,
      );
      assert.equal(linkIn((await smtp.mailTo(email)).text), link);
      assert.equal((await tryPassword(house, email, password)).status, 401);
      const uses = await Promise.all(
        [1, 2, 3].map(() => house.post(link, { name: "Uma", password, role: "owner" })),
      );
      assert.deepEqual(statusesOf(uses), [303, 410, 410]);
      const [member] = await sql`select name, role, event_ids from staff where email = ${email}`;
      assert.deepEqual(member, { name: "Uma", role: "door", eventIds: [event.id] });
      assert.equal((await invite({ email, role: "owner" })).status, 409);
    },
  );

  await t.step("rights that contradict themselves are refused with the reason", async () => {
    const cases: [Record<string, string>, RegExp][] = [
      [{ role: "owner", scope: "chosen", events: "1" }, /An owner always has all events/],
      [{ role: "door", scope: "chosen" }, /Tick at least one event/],
      [{ role: "door", scope: "all", events: "1" }, /Some events are ticked/],
      [{ role: "king" }, /Choose one of/],
    ];
    for (const [fields, reason] of cases) {
      const { status, text } = await invite({ email: "new@example.org", ...fields });
      assert.equal(status, 422);
      assert.match(text, reason);
    }
  });

  await t.step(
    "a change of role holds from the next request, and a stale form does not undo it",
    async () => {
      const other = await signIn(house);
      const spare = linkIn((await invite({ email: "spare@example.org", role: "owner" }, other)).text);
      assert.equal((await act(other.id, { intent: "rights", role: "manager" })).status, 303);
      assert.equal(
        (await act(other.id, { intent: "rights", role: "owner", version: "2" }, other)).status,
        403,
      );
      assert.equal((await house.post(spare, { password })).status, 410, "a link that they saw dies too");
      assert.equal((await act(other.id, { intent: "rights", role: "owner" })).status, 409);
    },
  );

  await t.step(
    "deactivation ends sessions and links for good, and the password works again after it",
    async () => {
      const person = await signIn(house, "manager");
      const link = linkIn((await act(person.id, { intent: "link" })).text);
      await act(person.id, { intent: "deactivate" });
      assert.ok(!await isSignedIn(house, person));
      assert.equal((await act(person.id, { intent: "link" })).status, 409);
      await act(person.id, { intent: "activate" });
      assert.deepEqual([await isSignedIn(house, person), (await house.request(link)).status], [false, 410]);
      const again = sessionOf(await tryPassword(house, person.email, person.password));
      await act(person.id, { intent: "remove" });
      assert.ok(!await isSignedIn(house, again));
    },
  );

  await t.step(
    "a forgotten password is reset by mail, which gives no sign of who has an account",
    async () => {
      const person = await signIn(house, "door");
      const ask = async (email: string) => {
        const { status, headers, text } = await house.post("/login/forgot", { email });
        return [status, headers.get("location"), text];
      };
      const unknown = await ask("stranger@example.org");
      for (let count = 0; count < 5; count++) assert.deepEqual(await ask(person.email), unknown);
      assert.equal((await sql`select from staff_links where staff_id = ${person.id}`).count, 3);
      assert.ok(await isSignedIn(house, person));

      sessionOf(await house.post(linkIn((await smtp.mailTo(person.email)).text), { password }));
      assert.ok(!await isSignedIn(house, person));
      assert.equal((await sql`select from staff_links where staff_id = ${person.id}`).count, 0);
      assert.ok(!smtp.received.some((mail) => mail.to === "stranger@example.org"));
    },
  );

  await t.step("one address cannot ask for resets without end", async () => {
    const from = newAddress();
    const asks = Array.from(
      { length: 11 },
      (_, n) => house.post("/login/forgot", { email: `n${n}@example.org` }, { from }),
    );
    assert.deepEqual(statusesOf(await Promise.all(asks)), [...Array(10).fill(303), 429]);
  });

  await t.step("a link past its time sets nothing", async () => {
    const link = linkIn((await invite({ email: "late@example.org", role: "door" })).text);
    await sql`update staff_links set expires_at = now()`;
    assert.equal((await house.post(link, { password })).status, 410);
  });

  await t.step("a token is shown once, stored hashed, opens no page, and stops when revoked", async () => {
    const made = await house.post("/admin/tokens/new", { name: "<b>Gate</b>", role: "door" }, as(owner));
    const token = /usher_[\w-]{43}/.exec(made.text)![0];
    assert.equal((await house.request("/metrics", { token })).status, 200);
    assert.equal((await house.request("/admin/account", { token: house.token })).status, 303);

    const [row] = await sql`select * from api_tokens where role = 'door'`;
    const list = (await house.request("/admin/tokens", as(owner))).text;
    assert.ok(row.usedAt && list.includes("&lt;b>Gate") && !(list + JSON.stringify(row)).includes(token));
    await house.post("/admin/tokens", { revoke: row.id }, as(owner));
    assert.equal((await house.request("/metrics", { token })).status, 401);
  });
});
