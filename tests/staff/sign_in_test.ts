import assert from "node:assert/strict";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { isPassword } from "@/lib/staff/passwords.ts";
import { newAddress } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { as, isSignedIn, NEW_PASSWORD, sessionOf, statusesOf, tryPassword } from "./helpers.ts";

Deno.test("signing in", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  await using twin = await house.twin();
  const { sql } = house;

  await t.step(
    "leads back to the page that was asked for, in a session that every process knows",
    async () => {
      const { email, password } = await signIn(house);
      const login = (await house.request("/admin/audit-log?q=gala")).headers.get("location")!;
      const answer = await house.post(login, { email: ` ${email.toUpperCase()} `, password });
      assert.equal(answer.headers.get("location"), "/admin/audit-log?q=gala");
      assert.match(answer.headers.get("set-cookie")!, /; HttpOnly; SameSite=Lax/);
      const session = sessionOf(answer);
      assert.ok(await isSignedIn(twin, session));

      const stored = JSON.stringify(
        await sql`select * from staff join staff_sessions on staff_id = staff.id`,
      );
      assert.match(stored, /\$argon2id\$/);
      assert.ok(!stored.includes(session.cookie.split("=")[1]) && !stored.includes(password));

      await house.post("/logout", {}, as(session));
      assert.ok(!await isSignedIn(twin, session));
    },
  );

  await t.step("never leads to another site", async () => {
    const person = await signIn(house);
    const targets = [
      "//a.example",
      "/\\a.example",
      "https://a.example",
      "/\t/a.example",
      "/.//a.example",
      "/%2e//a.example",
      "/a?\r\nx: y",
      "/ä",
    ];
    for (const next of targets) {
      const answer = await house.request(`/login?${new URLSearchParams({ next })}`, as(person));
      assert.equal(answer.headers.get("location"), "/admin", next);
    }
  });

  await t.step(
    "answers alike for a wrong password, an unknown address and a deactivated account",
    async () => {
      const [known, gone] = [await signIn(house), await signIn(house, "door")];
      await sql`update staff set active = false where id = ${gone.id}`;
      const pages = new Set<string>();
      for (
        const [email, password] of [[known.email, "wrong"], ["x@example.org", "wrong"], [
          gone.email,
          gone.password,
        ]]
      ) {
        const { status, text, headers } = await tryPassword(house, email, password);
        assert.deepEqual([status, headers.has("set-cookie")], [401, false]);
        pages.add(text.replace(email, ""));
      }
      assert.equal(pages.size, 1);
    },
  );

  await t.step("refuses malformed forms and cookies without failing", async () => {
    assert.equal((await house.post("/login", {})).status, 422);
    assert.equal((await tryPassword(house, "a\0b@example.org", "x")).status, 422);
    assert.equal((await tryPassword(house, "a@example.org", "\0".repeat(9000))).status, 401);
    assert.ok(!await isSignedIn(house, { cookie: "usher_session=%00'" }));
  });

  await t.step(
    "stops a burst of guesses from one address across processes, and not the owner elsewhere",
    async () => {
      const { email, password } = await signIn(house);
      const from = newAddress();
      const guesses = await Promise.all(
        Array.from({ length: 40 }, (_, n) => tryPassword(n % 2 ? house : twin, email, `guess ${n}`, from)),
      );
      assert.equal(guesses.filter((guess) => guess.status === 401).length, 8);
      const right = await tryPassword(house, email, password, from);
      assert.equal(right.status, 429);
      assert.ok(Number(right.headers.get("retry-after")) <= 600);
      sessionOf(await tryPassword(house, email, password));

      await sql`update sign_in_attempts set ends_at = now()`;
      sessionOf(await tryPassword(house, email, password, from));
    },
  );

  await t.step("stops guesses from many addresses, but not the owner at an address used before", async () => {
    const { email, password } = await signIn(house);
    const home = newAddress();
    sessionOf(await tryPassword(house, email, password, home));
    const guesses = await Promise.all(Array.from({ length: 31 }, () => tryPassword(house, email, "guess")));
    assert.deepEqual(statusesOf(guesses), [...Array(30).fill(401), 429]);
    sessionOf(await tryPassword(house, email, password, home));
  });

  await t.step("stops one address that tries many accounts", async () => {
    const from = newAddress();
    const batch = (start: number) =>
      Promise.all(
        Array.from({ length: 26 }, (_, n) => tryPassword(house, `p${start + n}@example.org`, "guess", from)),
      );
    assert.deepEqual(statusesOf([...await batch(0), ...await batch(26)]), [...Array(50).fill(401), 429, 429]);
  });

  await t.step("ends when the session is too old or has lain idle", async () => {
    const [old, idle] = [await signIn(house), await signIn(house)];
    await sql`update staff_sessions set expires_at = now() where staff_id = ${old.id}`;
    await sql`update staff_sessions set seen_at = now() - interval '73 hours' where staff_id = ${idle.id}`;
    assert.deepEqual([await isSignedIn(house, old), await isSignedIn(house, idle)], [false, false]);
  });

  await t.step("people can end their own sessions and nobody else's", async () => {
    const [me, other] = [await signIn(house, "door"), await signIn(house)];
    const phone = sessionOf(await tryPassword(house, me.email, me.password));
    const sessions =
      await sql`select max(id) as id from staff_sessions where staff_id in (${me.id}, ${other.id}) group by staff_id`;
    for (const { id } of sessions) {
      await house.post("/admin/account", { intent: "revoke", session: id }, as(me));
    }
    const left = await Promise.all([me, phone, other].map((session) => isSignedIn(house, session)));
    assert.deepEqual(left, [true, false, true]);
  });

  await t.step("a new password needs the old one, and ends the other sessions", async () => {
    const me = await signIn(house, "door");
    const phone = sessionOf(await tryPassword(house, me.email, me.password));
    const change = (current: string, password: string) =>
      house.post("/admin/account", { intent: "password", current, password }, as(me));
    assert.match((await change("wrong", NEW_PASSWORD)).text, /That is not your password/);
    assert.match((await change(me.password, "password123")).text, /too easy to guess/);
    assert.equal((await change(me.password, NEW_PASSWORD)).status, 303);
    assert.deepEqual([await isSignedIn(house, me), await isSignedIn(house, phone)], [true, false]);
    assert.equal((await tryPassword(house, me.email, me.password)).status, 401);
    sessionOf(await tryPassword(house, me.email, NEW_PASSWORD));
  });

  await t.step("more passwords than can wait to be hashed are turned away as overload", async () => {
    const results = await Promise.all(
      Array.from({ length: 36 }, () => orRefusal(() => isPassword("x", null))),
    );
    const refusals = results.filter((result) => result instanceof Refusal);
    assert.deepEqual(refusals.map((refusal) => refusal.code), ["overloaded", "overloaded"]);
  });
});
