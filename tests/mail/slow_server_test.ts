import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually } from "@/tests/support/eventually.ts";
import { fakeSmtp } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { settled, write } from "@/tests/support/outbox.ts";

Deno.test("a slow mail server", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, OUTSIDE_TIMEOUT_MS: "1000" });
  const copies = (address: string) => smtp.written.filter(({ to }) => to === address).length;
  const job = async (address: string) =>
    (await house.sql`select * from pgboss.job where data->>'to' = ${address}`)[0];

  await t.step("gets a message once, however far past the timeout its answer comes", async () => {
    const answer = smtp.stall();
    await write(house, { to: "slow@example.org" });
    await eventually(() => copies("slow@example.org"));
    const { heartbeatOn, expireSeconds } = await job("slow@example.org");
    // Heartbeats are several timeouts apart.
    await eventually(async () => (await job("slow@example.org")).heartbeatOn > heartbeatOn);
    answer();
    await settled(house);
    assert.equal(copies("slow@example.org"), 1);
    assert.ok(expireSeconds > 600, "the job outlasts the ten minutes that a server may take");
  });

  await t.step("holds up no mail but the one that it is slow to answer", async () => {
    const answer = smtp.stall();
    await write(house, { to: "stuck@example.org" });
    await eventually(() => copies("stuck@example.org"));
    smtp.stall()();
    await write(house, { to: "quick@example.org" });
    await eventually(async () => (await job("quick@example.org")).state === "completed")
      .finally(answer);
    await settled(house);
  });

  await t.step("may drop a connection between messages, which costs no retry", async () => {
    smtp.hangUp();
    await write(house, { to: "first@example.org" });
    await settled(house);
    let closings = 1;
    smtp.refuse = (step) => step === "sender" && closings-- > 0 ? "421 4.4.2 Idle for too long" : undefined;
    await write(house, { to: "second@example.org" });
    await settled(house);
    assert.deepEqual([copies("second@example.org"), (await job("second@example.org")).retryCount], [1, 0]);
  });
});

Deno.test("a process that stops waits for the answer to a mail that has left, and hands back the rest", async () => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, OUTSIDE_CONCURRENCY: "1" });
  const { jobs } = house.services;
  const inState = async (state: string) =>
    (await house.sql`select from pgboss.job where state = ${state}`).count;
  const answer = smtp.stall();
  for (const name of ["a", "b", "c"]) await write(house, { to: `${name}@example.org` });
  await eventually(async () => smtp.written.length === 1 && await inState("active") === 3);

  const stopped = jobs.stop();
  await eventually(async () => await inState("created") === 2);
  assert.equal(await Promise.race([stopped, sleep(100, "waiting")]), "waiting");
  answer();
  await stopped;
  assert.deepEqual([smtp.written.length, await inState("completed")], [1, 1]);

  await using _next = await house.twin();
  await settled(house);
  assert.deepEqual(smtp.written.map(({ to }) => to[0]).sort(), ["a", "b", "c"]);
  assert.equal((await house.sql`select from pgboss.job where retry_count > 0`).count, 0);
});
