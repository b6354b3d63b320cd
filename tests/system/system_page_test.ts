import assert from "node:assert/strict";
import { countJobs } from "@/lib/system/job_counts.ts";
import { jobKindTitle } from "@/lib/system/job_kinds.ts";
import { fakeSmtp } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { signIn } from "@/tests/support/staff.ts";
import { settled, WORDED_MAIL, write } from "@/tests/support/outbox.ts";

Deno.test("the system page", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, JOB_RETRIES: "1" });
  const { db, jobs } = house.services;
  const headers = { cookie: (await signIn(house, "manager")).cookie };
  const page = async () => (await house.request("/admin/system", { headers })).text;
  const act = async (fields: Record<string, string>) =>
    (await house.post("/admin/system", fields, { headers })).status;
  const dead = async () => (await countJobs(db.sql)).find(({ kind }) => kind === "letters")!.dead;
  /** pg-boss's own rounds, now instead of when they are due. */
  const supervise = async () => {
    await house.sql`update pgboss.queue set monitor_on = null, monitor_claim_on = null, maintain_on = null`;
    await jobs.boss.supervise();
  };

  await t.step(
    "a job that uses up its retries is listed, without its link, and outlives every clean-up",
    async () => {
      smtp.behaviour = "defer";
      const action = { label: "Sign in", url: `${house.url}/reset/sesame` };
      for (const to of ["a", "b", "c"]) await write(house, { to: `${to}@example.org`, action, secret: true });
      await settled(house);
      await house.sql`
      update pgboss.job set created_on = created_on - interval '1 year', completed_on = completed_on - interval '1 year',
        start_after = start_after - interval '1 year', keep_until = keep_until - interval '1 year'`;
      await supervise();
      await jobs.sweep(db);
      assert.equal(await dead(), 3);
      const text = await page();
      assert.match(text, /A note, to a@example\.org.*451 Try again later.*2 attempts/s);
      assert.doesNotMatch(text, /sesame/);
    },
  );

  await t.step(
    "a retry that fails is a dead letter again; one can be discarded and the rest retried",
    async () => {
      const [{ id }] = await house.sql`select id from pgboss.job where data->>'to' = 'a@example.org'`;
      const before = smtp.attempts;
      assert.equal(await act({ intent: "retry", queue: "letters", id }), 303);
      await settled(house);
      assert.deepEqual([await dead(), smtp.attempts - before], [3, 1]);

      assert.equal(await act({ intent: "discard", queue: "letters", id }), 303);
      assert.equal(await act({ intent: "retry", queue: "letters", id }), 409);
      smtp.behaviour = "accept";
      assert.equal(await act({ intent: "retry", queue: "letters" }), 303);
      await settled(house);
      assert.deepEqual(smtp.received.map((mail) => mail.to).sort(), ["b@example.org", "c@example.org"]);
      assert.equal(await dead(), 0);
    },
  );

  await t.step(
    "a mail queued as a code is listed by its subject, and an unreadable one by its recipient",
    async () => {
      const job = {
        language: "en",
        kind: "staff_forgotten",
        values: { url: `${house.url}/password/sesame`, hours: 1 },
      };
      for (
        const data of [{ ...job, to: "d@example.org" }, { ...job, to: "e@example.org", kind: "unheard_of" }]
      ) {
        await house.sql`
        insert into pgboss.job (name, data, state, completed_on)
        values ('letters', ${JSON.stringify(data)}::text::jsonb, 'failed', now())`;
      }
      const text = await page();
      assert.match(text, /Choose a new password, to d@example\.org/);
      assert.match(text, /Letters<\/strong> e@example\.org/);
      assert.doesNotMatch(text, /sesame/);
    },
  );

  await t.step("every kind of job has a title", async () => {
    const kinds = (await countJobs(db.sql)).map(({ kind }) => kind);
    assert.ok(kinds.includes("letters"));
    assert.deepEqual(kinds.filter((kind) => jobKindTitle(kind) === kind), []);
  });

  await t.step("a job that moves money cannot be discarded", async () => {
    const [{ id }] = await house.sql`
      insert into pgboss.job (name, data, state, completed_on) values ('refunds', '{}', 'failed', now()) returning id`;
    assert.equal(await act({ intent: "discard", queue: "refunds", id }), 409);
    assert.ok((await page()).includes(id));
  });

  await t.step("the job of a process that stopped beating comes back", async () => {
    await db.transaction({}, async (tx) => {
      await jobs.enqueue(tx, WORDED_MAIL, [{
        to: "orphan@example.org",
        subject: "Left behind",
        paragraphs: [],
      }]);
      await tx`
        update pgboss.job set state = 'active', started_on = now() - interval '30 s', heartbeat_on = now() - interval '30 s'
        where data->>'to' = 'orphan@example.org'`;
    });
    await supervise();
    assert.equal((await smtp.mailTo("orphan@example.org")).subject, "Left behind");
  });

  await t.step("a flagged order is listed with a link", async () => {
    const order = await house.buy(await house.addEvent(), [1]);
    await house.sql`update order_parts set flag = 'dispute' where order_id = ${order.id}`;
    assert.match(
      await page(),
      new RegExp(`/admin/orders/${order.reference}.*The buyer has disputed the payment`),
    );
  });

  await t.step("it is for unconfined managers, and refuses nonsense", async () => {
    for (const { cookie } of [await signIn(house, "box_office"), await signIn(house, "manager", [1])]) {
      assert.equal((await house.request("/admin/system", { headers: { cookie } })).status, 403);
      assert.equal(
        (await house.post("/admin/system", { queue: "letters" }, { headers: { cookie } })).status,
        403,
      );
    }
    assert.deepEqual([await act({}), await act({ queue: "letters", id: "x" }), await act({ queue: "x" })], [
      422,
      422,
      409,
    ]);
  });
});
