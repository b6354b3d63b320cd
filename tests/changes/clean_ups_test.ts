import assert from "node:assert/strict";
import { startCustomers } from "@/lib/customers/background.ts";
import { startPayments } from "@/lib/checkout/background.ts";
import type { Services } from "@/lib/services.ts";
import { startStaff } from "@/lib/staff/background.ts";
import { startWaitlist } from "@/lib/waitlist/background.ts";
import { NO_SWEEPS } from "@/tests/payments/helpers.ts";
import { openHouse } from "@/tests/support/house.ts";

Deno.test("the recurring clean-ups take what is old, and leave what is not", async (t) => {
  await using house = await openHouse(NO_SWEEPS);
  const { sql } = house;
  const tasks = new Map<string, () => unknown>();
  const timers = { every: (_: number, name: string, task: () => unknown) => tasks.set(name, task) };
  const services = { ...house.services, timers, jobs: { work() {} } } as unknown as Services;
  for (const start of [startCustomers, startPayments, startStaff, startWaitlist]) await start(services);
  const left = async (table: string, column: string) =>
    (await sql`select ${sql(column)} as name from ${sql(table)} order by 1`).map(({ name }) => name);

  await t.step("links to My tickets, and counted attempts", async () => {
    const ends =
      sql`(values ('old', now() - interval '1 minute'), ('new', now() + interval '1 minute')) as ends (name, at)`;
    await sql`insert into ticket_links (key_hash, email, expires_at) select name, '', at from ${ends}`;
    await sql`insert into sign_in_attempts (key, count, ends_at) select name, 1, at from ${ends}`;
    await tasks.get("forget old ticket links")!();
    await tasks.get("forget ended sessions")!();
    assert.deepEqual([await left("ticket_links", "key_hash"), await left("sign_in_attempts", "key")], [[
      "new",
    ], ["new"]]);
  });

  await t.step("providers' events and idempotency keys, after 45 days", async () => {
    for (const [name, days] of [["old", 46], ["new", 44]] as const) {
      const at = new Date(Date.now() - days * 86_400_000);
      await sql`insert into provider_events values ('stripe', ${name}, ${at})`;
      await sql`insert into idempotency_keys (scope, key, request_hash, created_at) values ('', ${name}, '', ${at})`;
    }
    await tasks.get("forget old payment records")!();
    assert.deepEqual([await left("provider_events", "id"), await left("idempotency_keys", "key")], [["new"], [
      "new",
    ]]);
  });

  await t.step("waitlist entries that were never confirmed, or whose event is long past", async () => {
    const [coming, past] = [await house.addEvent(), await house.addEvent()];
    await sql`update events set starts_at = now() - interval '31 days' where id = ${past.id}`;
    const entries = [
      ["ignored", coming, 49, false],
      ["just asked", coming, 47, false],
      ["patient", coming, 900, true],
      ["too late", past, 900, true],
    ] as const;
    for (const [email, event, hours, confirmed] of entries) {
      const at = new Date(Date.now() - hours * 3_600_000);
      await sql`
        insert into waitlist (id, event_id, email, party_size, status, created_at, confirmed_at)
        values (gen_random_uuid(), ${event.id}, ${email}, 1, ${confirmed ? "waiting" : "unconfirmed"}, ${at},
          ${confirmed ? at : null})`;
    }
    await tasks.get("forget old waitlist entries")!();
    assert.deepEqual(await left("waitlist", "email"), ["just asked", "patient"]);
  });
});
