import assert from "node:assert/strict";
import { ownerSetupLink } from "@/lib/staff/setup.ts";
import { openHouse } from "../support/house.ts";
import { runUsher } from "../support/process.ts";
import { as, isSignedIn, linkIn, NEW_PASSWORD, sessionOf, statusesOf, tryPassword } from "./helpers.ts";

const password = NEW_PASSWORD;

Deno.test("a new installation", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "2" });
  const setupPath = async () => (await ownerSetupLink(house.services))!.slice(house.url.length);
  const usher = (...args: string[]) => runUsher(args, house.environment);

  await t.step("makes no owner without a printed link", async () => {
    await setupPath();
    for (const path of ["/setup", "/setup?key=", "/setup?key=guess"]) {
      assert.equal((await house.post(path, { email: "a@example.org", password })).status, 410);
    }
    assert.equal((await house.sql`select from staff`).count, 0);
  });

  await t.step("keeps the link and what was typed after a mistake", async () => {
    const path = await setupPath();
    const { status, text } = await house.post(path, {
      email: "a@example.org",
      name: "Aino",
      password,
      repeated: "x",
    });
    assert.equal(status, 422);
    assert.match(text, /The two passwords differ/);
    assert.ok(text.includes('value="Aino"') && !text.includes(password));
    assert.equal((await house.request(path)).status, 200);
  });

  await t.step("makes one owner however many links are used at once", async () => {
    const paths = [await setupPath(), await setupPath()];
    const answers = await Promise.all(
      [0, 1, 2, 3].map((n) => house.post(paths[n % 2], { email: `o${n}@example.org`, password })),
    );
    assert.deepEqual(statusesOf(answers), [303, 410, 410, 410]);
    assert.deepEqual([...await house.sql`select role from staff`], [{ role: "owner" }]);
    const owner = sessionOf(answers.find((answer) => answer.status === 303)!);
    assert.equal((await house.request("/admin/staff", as(owner))).status, 200);
    assert.equal(await ownerSetupLink(house.services), null);
  });

  await t.step("token create prints an owner's token, or one with the role given", async () => {
    const runs = await Promise.all([
      usher("token", "create", "site"),
      usher("token", "create", "gate", "--role", "door"),
    ]);
    const answers = await Promise.all(
      runs.map(({ stdout }) => house.api("POST", "/events", {}, { token: stdout.trim() })),
    );
    assert.deepEqual(answers.map((answer) => answer.status), [422, 403]);
  });

  await t.step("staff create and staff reset print links that set the password", async () => {
    const created = await usher("staff", "create", "Till@Example.org", "--role", "box_office");
    const first = sessionOf(await house.post(linkIn(created.stdout), { password: "the first of two" }));
    await house.sql`update staff set totp_secret = 'AAAA' where email = 'till@example.org'`;
    const reset = await usher("staff", "reset", "till@example.org", "--clear-two-step");
    assert.ok(await isSignedIn(house, sessionOf(await house.post(linkIn(reset.stdout), { password }))));
    assert.ok(!await isSignedIn(house, first));
    sessionOf(await tryPassword(house, "till@example.org", password));
  });

  await t.step("a mistaken command fails with one line that names the cause", async () => {
    const cases: [string[], RegExp][] = [
      [["token", "create", "x", "--role", "boss"], /door, box_office, manager, owner/],
      [["staff", "reset", "nobody@example.org"], /nobody@example.org has no account/],
    ];
    for (const [args, cause] of cases) {
      const { code, stdout, stderr } = await usher(...args);
      assert.deepEqual([code, stdout, stderr.trim().split("\n").length], [1, "", 1]);
      assert.match(stderr, cause);
    }
  });
});
