import assert from "node:assert/strict";
import { TOTP } from "otpauth";
import { openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { as, isSignedIn, linkIn, NEW_PASSWORD, sessionOf, statusesOf, tryPassword } from "./helpers.ts";

const PAGE = "/admin/account/two-step";

function recoveryCodesIn(text: string) {
  return [...text.match(/\b(?:[A-Z2-7]{4}-){3}[A-Z2-7]{4}\b/g) ?? []];
}

Deno.test("two-step sign-in", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "3" });
  const owner = await signIn(house);

  async function enrol() {
    const person = await signIn(house, "manager");
    await house.post(PAGE, { intent: "offer", current: person.password }, as(person));
    const app = new TOTP({
      secret: /secret=([A-Z2-7]+)/.exec((await house.request(PAGE, as(person))).text)![1],
    });
    const usedCode = app.generate();
    const codes = recoveryCodesIn(
      (await house.post(PAGE, { intent: "on", code: usedCode }, as(person))).text,
    );
    const halfway = async () => sessionOf(await tryPassword(house, person.email, person.password));
    return {
      ...person,
      usedCode,
      nextCode: app.generate({ timestamp: Date.now() + 30_000 }),
      codes,
      halfway,
    };
  }
  const give = (session: { cookie: string }, code: string) =>
    house.post("/login/code", { code }, as(session));

  await t.step("is not turned on without the password and a right code", async () => {
    const person = await signIn(house, "door");
    assert.equal((await house.post(PAGE, { intent: "offer", current: "wrong" }, as(person))).status, 422);
    assert.equal((await house.post(PAGE, { intent: "on", code: "123456" }, as(person))).status, 409);
    await house.post(PAGE, { intent: "offer", current: person.password }, as(person));
    assert.equal((await house.post(PAGE, { intent: "on", code: "12345é" }, as(person))).status, 422);
    assert.ok(await isSignedIn(house, sessionOf(await tryPassword(house, person.email, person.password))));
  });

  await t.step("a password alone opens nothing, and a code works once even in a race", async () => {
    const person = await enrol();
    const sessions = [await person.halfway(), await person.halfway(), await person.halfway()];
    assert.ok(!await isSignedIn(house, sessions[0]));
    assert.equal((await give(sessions[0], person.usedCode)).status, 422);
    const answers = await Promise.all(sessions.map((session) => give(session, person.nextCode)));
    assert.deepEqual(statusesOf(answers), [303, 422, 422]);
    assert.ok(await isSignedIn(house, sessionOf(answers.find((answer) => answer.status === 303)!)));
    for (const session of sessions) assert.ok(!await isSignedIn(house, session));
  });

  await t.step("a recovery code works once however it is typed, until new ones are made", async () => {
    const person = await enrol();
    assert.equal(new Set(person.codes).size, 10);
    const stored = JSON.stringify(await house.sql`select recovery_hashes from staff`);
    assert.ok(!stored.includes(person.codes[0].replaceAll("-", "")));
    sessionOf(await give(await person.halfway(), person.codes[0].toLowerCase().replaceAll("-", " ")));
    const session = await person.halfway();
    assert.equal((await give(session, person.codes[0])).status, 422);
    const renewed = await house.post(PAGE, { intent: "renew", current: person.password }, as(person));
    assert.equal((await give(session, person.codes[1])).status, 422);
    sessionOf(await give(session, recoveryCodesIn(renewed.text)[0]));
  });

  await t.step("guesses are limited, and giving the password again does not renew them", async () => {
    const person = await enrol();
    const session = await person.halfway();
    const guesses = await Promise.all(Array.from({ length: 9 }, () => give(session, person.usedCode)));
    assert.deepEqual(statusesOf(guesses), [...Array(8).fill(422), 429]);
    assert.equal((await give(await person.halfway(), person.nextCode)).status, 429);
  });

  await t.step("a password link does not get past it, and an owner can turn it off", async () => {
    const person = await enrol();
    const act = (intent: string) => house.post(`/admin/staff/${person.id}`, { intent }, as(owner));
    const reset = await house.post(linkIn((await act("link")).text), { password: NEW_PASSWORD });
    assert.equal(reset.headers.get("location"), "/login/code");
    assert.ok(!await isSignedIn(house, sessionOf(reset)));
    await act("reset-two-step");
    assert.ok(await isSignedIn(house, sessionOf(await tryPassword(house, person.email, NEW_PASSWORD))));
  });

  await t.step("turning it off takes the password", async () => {
    const person = await enrol();
    assert.equal((await house.post(PAGE, { intent: "off", current: "wrong" }, as(person))).status, 422);
    assert.ok(!await isSignedIn(house, await person.halfway()));
    await house.post(PAGE, { intent: "off", current: person.password }, as(person));
    assert.ok(await isSignedIn(house, await person.halfway()));
  });
});
