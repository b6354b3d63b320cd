import assert from "node:assert/strict";
import { decodeProtectedHeader } from "jose";
import { verifyCode } from "@/browser/scanner/verify_code.ts";
import { readScan } from "@/lib/door/read_scan.ts";
import { PASS_EVENT } from "@/lib/tickets/codes.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { formsOf } from "./helpers.ts";

Deno.test("replacing the signing key", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  await using twin = await house.twin();
  const owner = await signIn(house);
  const submit = formsOf(house, owner, "/admin/signing-key");
  const event = await house.addEvent({ checkinOpensAt: "2020-01-01T00:00" });
  const order = await house.buy(event, [1, 2, 3]);
  const [first, second, third] = order.tickets;
  const { codes } = twin.services;
  const pass = codes.sign({ id: crypto.randomUUID(), eventId: PASS_EVENT }, false);
  const scan = async (code: string) =>
    (await twin.staffApi("POST", `/events/${event.slug}/checkins`, { code })).status;
  const doorKeys = async () =>
    (await twin.request(`/admin/door/${event.slug}/list`, { headers: { cookie: owner.cookie } })).body.keys;
  const kidOf = (code: string) => decodeProtectedHeader(code).kid;
  let offlineKeys = await doorKeys();

  await t.step("takes the owner's password", async () => {
    assert.equal((await submit("replace", { current: "guess" })).status, 422);
    assert.equal(house.services.codes.jwks.keys.length, 1);
  });

  await t.step("doors get the new key before it signs", async () => {
    assert.equal((await submit("replace")).status, 303);
    await eventually(() => codes.jwks.keys.length === 2);
    offlineKeys = await doorKeys();
    assert.deepEqual(offlineKeys, (await twin.request("/.well-known/jwks.json")).body.keys);
    assert.doesNotMatch(JSON.stringify(offlineKeys), /"d"/);
    assert.equal((await twin.order(order)).tickets[0].code, first.code);
  });

  await t.step("then old and new codes both admit, offline and through a wrong keyboard too", async () => {
    await house.sql`update signing_keys set signs_from = now() - interval '1 minute' where number = 2`;
    await Promise.all([codes, house.services.codes].map(({ follower }) => follower.refresh()));
    const [renewed] = (await twin.order(order)).tickets;
    assert.notEqual(kidOf(renewed.code), kidOf(first.code));
    assert.equal(renewed.shortCode, first.shortCode);
    for (const code of [first.code, renewed.code, pass]) {
      assert.partialDeepStrictEqual(verifyCode(offlineKeys, [code]), { code });
      assert.ok(await readScan(codes, code.toUpperCase()));
    }
    assert.deepEqual([await scan(first.code), await scan(renewed.code)], [201, 409]);
  });

  await t.step(
    "a distrusted key's codes are refused, and its tickets admit by their other codes",
    async () => {
      assert.equal((await submit("distrust", { number: "1" })).status, 303);
      await eventually(() => codes.jwks.keys.length === 1);
      assert.deepEqual([await scan(second.code), await scan(second.code.toUpperCase())], [422, 422]);
      assert.equal(verifyCode(await doorKeys(), [second.code]), "not_a_ticket");
      assert.equal(await scan(second.shortCode), 201);
      assert.equal((await submit("distrust", { number: "1" })).status, 404);
    },
  );

  await t.step("distrusting the key that signs makes another", async () => {
    const leaked = (await house.order(order)).tickets[2].code;
    await submit("replace");
    await submit("distrust", { number: "2" });
    await eventually(() => codes.jwks.keys[0].kid !== kidOf(leaked));
    assert.equal(codes.jwks.keys.length, 1);
    assert.deepEqual([await scan(third.code), await scan(leaked)], [422, 422]);
    assert.equal(await scan((await house.order(order)).tickets[2].code), 201);
    const log = await house.request("/admin/audit-log", { headers: { cookie: owner.cookie } });
    assert.match(log.text, /Stopped trusting signing key 2/);
  });
});
