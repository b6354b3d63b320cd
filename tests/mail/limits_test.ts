import assert from "node:assert/strict";
import { parseConfig } from "@/lib/platform/config.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { fakeSmtp } from "@/tests/support/fake_smtp.ts";
import { type House, openHouse } from "@/tests/support/house.ts";
import { announce, settled, write } from "@/tests/support/outbox.ts";
import { signIn } from "@/tests/support/staff.ts";

const QUOTA = "550 5.4.5 Daily user sending limit exceeded & more";
const NOTICE = /All mail is waiting.*550 5\.4\.5 Daily user sending limit exceeded &amp; more/s;
/** One failure of any other kind would make a dead letter, and open the breaker. */
const UNFORGIVING = { JOB_RETRIES: "0", BREAKER_FAILURES: "1", OUTSIDE_TIMEOUT_MS: "60000" };

async function assertNothingFailed(house: House) {
  assert.equal((await house.sql`select from pgboss.job where state = 'failed' or retry_count > 0`).count, 0);
  assert.deepEqual(house.services.outside.breakers(), [{ service: "Mail", state: "closed" }]);
}

Deno.test("a used-up quota", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, ...UNFORGIVING, BREAKER_PAUSE_MS: "600000" });
  await using twin = await house.twin();
  const manager = { cookie: (await signIn(house, "manager")).cookie };
  const page = async (path: string, headers = manager) => (await twin.request(path, { headers })).text;
  const tryNow = async () =>
    assert.equal(
      (await twin.post("/admin/system", { intent: "try_mail" }, { headers: manager })).status,
      303,
    );
  const atRest = (written: number) =>
    eventually(async () =>
      smtp.written.length >= written && (await house.sql`select from pgboss.job where state = 'active'
        or (name = 'notices' and state = 'created')`).count === 0
    );
  const event = await house.addEvent();
  await settled(house);

  await t.step("makes no dead letter, and staff are told in every process", async () => {
    smtp.refuse = (step) => step === "message" ? QUOTA : undefined;
    await house.buy(event, [1], { email: "first@example.org" });
    await atRest(1);
    await assertNothingFailed(house);
    await eventually(async () => NOTICE.test(await page("/admin")));
    assert.match(await page("/admin/system"), NOTICE);
    assert.doesNotMatch(await page("/admin", { cookie: (await signIn(house, "door")).cookie }), NOTICE);
  });

  await t.step("holds all mail in every process, but for one that tries at doubling intervals", async () => {
    await twin.buy(event, [2], { email: "second@example.org" });
    await write(twin, { to: "link@example.org" });
    await write(house, { to: "other@example.org" });
    await atRest(1);
    assert.equal(smtp.written.length, 1);
    for (const [trial, minutes] of [10, 20, 40, 60].entries()) {
      const [pause] = await house.sql`
        select interval_ms, try_at > now() + (interval_ms - 300000) * interval '1 ms' as ahead from mail_pause`;
      assert.deepEqual({ ...pause }, { intervalMs: minutes * 60_000, ahead: true });
      await house.services.db.transaction({}, async (tx) => {
        await tx`update mail_pause set try_at = now()`;
        await house.services.cache.drop(tx, "mail_pause");
      });
      await atRest(trial + 2);
      assert.equal(smtp.written.length, trial + 2);
    }
  });

  await t.step("ends when a mail gets through, and each goes once under its first id", async () => {
    smtp.refuse = () => {};
    await tryNow();
    await settled(house);
    assert.deepEqual(smtp.received.map(({ to }) => to.split("@")[0]).sort(), [
      "first",
      "link",
      "other",
      "second",
    ]);
    assert.equal(new Set(smtp.written.map(({ messageId }) => messageId)).size, 4);
    await assertNothingFailed(house);
    await eventually(async () => !NOTICE.test(await page("/admin")));
  });

  await t.step("is not kept up by one address that draws the reply, nor by one that is unknown", async () => {
    const replies: Record<string, string> = {
      "odd@example.org": QUOTA,
      "typo@example.org": "550 5.1.1 Unknown",
    };
    smtp.refuse = (step, address) => step === "message" ? replies[address] : undefined;
    const before = smtp.written.length;
    await write(house, { to: "odd@example.org" });
    await atRest(before + 1);
    await eventually(async () => NOTICE.test(await page("/admin")));
    await write(house, { to: "typo@example.org" });
    await write(house, { to: "fine@example.org" });
    await tryNow();
    await smtp.mailTo("fine@example.org");
  });
});

Deno.test("a quota that is told at sign-in is tried again by itself", async () => {
  await using smtp = await fakeSmtp();
  const SMTP_URL = smtp.settings.SMTP_URL.replace("//", "//apikey:p%40ss@");
  await using house = await openHouse({
    ...smtp.settings,
    ...UNFORGIVING,
    SMTP_URL,
    BREAKER_PAUSE_MS: "200",
  });
  smtp.refuse = (step) =>
    step === "login" && smtp.logins.length < 3
      ? "451 Authentication failed: Maximum credits exceeded"
      : undefined;
  await write(house, { to: "later@example.org" });
  await settled(house);
  await assertNothingFailed(house);
  assert.deepEqual([smtp.logins, smtp.received.length], [Array(3).fill("apikey:p@ss"), 1]);
});

Deno.test('"too many" slows mail down, and fails nothing', async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, ...UNFORGIVING });
  const replies = {
    connect: "421 4.7.0 mail.example.org Error: too many connections from 127.0.0.1",
    sender: "450 4.7.1 Error: too much mail from 127.0.0.1",
    message: "454 Throttling failure: Maximum sending rate exceeded",
  };
  for (const [at, reply] of Object.entries(replies)) {
    await t.step(reply, async () => {
      let refusals = 2;
      smtp.refuse = (step) => step === at && refusals-- > 0 ? reply : undefined;
      await write(house, { to: `${at}@example.org` });
      await settled(house);
      await assertNothingFailed(house);
      assert.equal(smtp.received.filter(({ to }) => to === `${at}@example.org`).length, 1);
    });
  }
  const [{ slowedTo }] = await house.sql`select slowed_to from paces where name = 'mail'`;
  assert.ok(slowedTo > 0 && slowedTo < 100);
});

Deno.test("MAIL_PER_SECOND holds over all processes, and a link goes before the backlog", async () => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, MAIL_PER_SECOND: "5" });
  await using twin = await house.twin();
  const event = await house.addEvent();
  const order = await house.buy(event, [1]);
  await settled(house);
  const refund = { topic: "order.refunded", eventId: event.id, orderId: order.id, data: { amount: 1 } };
  const startMs = performance.now();
  await announce(house, ...Array(40).fill(refund));
  await eventually(() => smtp.written.length > 2);
  await write(twin, { to: "link@example.org" });
  await settled(house);
  assert.equal(smtp.received.length, 42);
  // A lower bound, which a slow machine only helps to keep.
  assert.ok(smtp.written.at(-1)!.atMs - startMs > 39 * 200);
  assert.ok(smtp.written.findIndex(({ to }) => to === "link@example.org") < 35);
});

Deno.test("MAIL_PER_SECOND may be a fraction, and must be a rate", () => {
  assert.equal(parseConfig({}).MAIL_PER_SECOND, undefined);
  assert.equal(parseConfig({ MAIL_PER_SECOND: "0.5" }).MAIL_PER_SECOND, 0.5);
  for (const MAIL_PER_SECOND of ["0", "-1", "fast", "Infinity"]) {
    assert.throws(
      () => parseConfig({ MAIL_PER_SECOND }),
      /MAIL_PER_SECOND must be a number from 0.01 to 10000/,
    );
  }
});
