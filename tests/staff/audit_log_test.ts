import assert from "node:assert/strict";
import { english } from "@/lib/i18n/english.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { blockPlaces } from "@/lib/events/editing/block_places.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { auditQuerySchema, searchAuditLog } from "@/lib/staff/audit_search.ts";
import { describeAct } from "@/lib/staff/audit_wording/acts.ts";
import { describeChange } from "@/lib/staff/audit_wording/changes.ts";
import { describeField } from "@/lib/staff/audit_wording/fields.ts";
import { KINDS } from "@/lib/staff/audit_wording/kinds.ts";
import { tendAuditLog } from "@/lib/staff/background.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { signIn } from "../support/staff.ts";
import { as, NEW_PASSWORD } from "./helpers.ts";

Deno.test("the audit log", async (t) => {
  await using house = await openHouse({ AUDIT_LOG_MONTHS: "6" });
  const { sql, services: { db } } = house;
  const owner = await signIn(house);
  const actAs = (label: string, work: (tx: Tx) => Promise<unknown>) =>
    db.transaction({ actor: { label } }, work);
  const search = (query: object) => searchAuditLog(db, auditQuerySchema.parse(query), "Europe/Helsinki");
  const read = async (q: string) =>
    (await search({ q })).items.map((entry) => [
      english(describeAct(entry)),
      ...entry.changes.map((change) =>
        `${english.show(describeField(change))}: ${english.show(describeChange(change, entry))}`
      ),
    ]);

  await t.step("says who changed what, from what to what, in the event's currency and time", async () => {
    const event = await house.addEvent({ title: "Tosca", startsAt: "2041-07-01T19:00" });
    const changes = { version: 1, startsAt: "2041-07-01T20:00", prices: [{ category: "*", amount: 3050 }] };
    bodyOf(await house.staffApi("PATCH", `/events/${event.slug}`, changes), 200);
    assert.deepEqual(await read("TOSCA token tests changed"), [[
      "Changed event Tosca",
      "Starts: 1 Jul 2041, 19:00 → 1 Jul 2041, 20:00",
      "Prices: €25.00 → €30.50",
    ]]);
  });

  await t.step("has nothing of a change that was rolled back or changed nothing", async () => {
    await assert.rejects(
      actAs("undone", async (tx) => {
        await tx`update venues set name = 'Renamed'`;
        assert.equal((await tx`select from audit_log where actor = 'undone'`).count, 1);
        throw new Error("second thoughts");
      }),
      /second thoughts/,
    );
    await actAs("undone", (tx) => tx`update venues set name = name, version = version + 1`);
    assert.deepEqual(await read("undone"), []);
  });

  await t.step("has nothing of what buyers do", async () => {
    const event = await house.addEvent();
    const count = async () => (await sql`select from audit_log`).count;
    const before = await count();
    await house.buy(event, [1, 2]);
    assert.equal(await count(), before);
  });

  await t.step("names an order by its reference, and holds no buyer, id or secret", async () => {
    const order = await house.buy(await house.addEvent(), [1, 2], {
      name: "Ada Quill",
      email: "quill@example.org",
    });
    const [refunded, kept] = order.tickets;
    bodyOf(await house.staffApi("POST", `/orders/${order.id}/refunds`, { tickets: [refunded.id] }), 201);
    await actAs("clerk", async (tx) => {
      await tx`update orders set name = 'Ada Quince', email = 'quince@example.org' where id = ${order.id}`;
      await tx`update tickets set holder_key = gen_random_uuid(), holder_name = 'Bo Quist' where id = ${kept.id}`;
    });
    await house.post("/admin/account", {
      intent: "password",
      current: owner.password,
      password: NEW_PASSWORD,
    }, as(owner));

    const lines = (await read(order.reference)).flat();
    const expected = [
      "Buyer's name: changed",
      "Amount: -€25.00",
      `Took money out of order ${order.reference}`,
      `Changed ticket ${order.reference}, Stalls A 1`,
    ];
    for (const line of expected) assert.ok(lines.includes(line), `${line} is not in ${lines}`);
    assert.deepEqual(await read(owner.email), [[`Changed staff member ${owner.email}`, "Password: changed"]]);
    const everything = JSON.stringify(await sql`select * from audit_log`);
    assert.doesNotMatch(everything, /qui(ll|nce|st)|argon2|[0-9a-f]{8}-[0-9a-f]{4}-|[0-9a-f]{64}/i);
  });

  await t.step("sums up blocking and bulk changes in one entry each", async () => {
    const event = await house.addEvent({ plan: gridPlan(10, 30) });
    const seats = Array.from({ length: 250 }, (_, index) => index + 1);
    await blockPlaces(house.services, { label: "blocker" }, event, { seats, blocked: true });
    const [[act, places], ...others] = await read("blocker");
    assert.deepEqual([act, others], ["Blocked 250 places", []]);
    assert.match(places, /^Places: Stalls A 1; .* and 210 more$/);

    await actAs(
      "bulk",
      (tx) => tx`insert into promos (event_id, code) select ${event.id}, generate_series(1, 500)`,
    );
    assert.deepEqual(await read("bulk"), [["Created 500 promo codes at once"]]);
  });

  await t.step("stores those counts as numbers, and finds them by the English words", async () => {
    const stored = await sql`select subject from audit_log where actor in ('blocker', 'bulk') order by id`;
    assert.deepEqual(stored.map(({ subject }) => subject), ["250", ""]);
    assert.equal((await read("250 places and 210 more"))[0][0], "Blocked 250 places");
    assert.deepEqual(await read("500 at once"), [["Created 500 promo codes at once"]]);
    await actAs(
      "usher",
      (tx) =>
        recordAct(tx, { action: "added", kind: "waitlist entry", subject: "", details: { party_of: 7 } }),
    );
    assert.deepEqual(await read("party of 7 usher"), [["Added waitlist entry party of 7"]]);
  });

  await t.step("reads the phrases of release 0.1.0, and codes that have no wording", async () => {
    await actAs("veteran", async (tx) => {
      await recordAct(tx, {
        action: "released",
        kind: "places",
        subject: "43 places",
        details: { places: "A 1; A 2; and 3 more" },
      });
      await recordAct(tx, { action: "removed", kind: "waitlist entry", subject: "party of 2" });
      await recordAct(tx, { action: "deleted", kind: "order", subject: "150 at once" });
      await recordAct(tx, {
        action: "lent",
        kind: "opera glasses",
        subject: "No_4",
        details: { due_back_at: "soon", status: "on_loan" },
      });
    });
    assert.deepEqual((await read("veteran")).toReversed(), [
      ["Released 43 places", "Places: A 1; A 2; and 3 more"],
      ["Removed waitlist entry party of 2"],
      ["Deleted 150 orders at once"],
      ["Lent opera glasses No_4", "Due back: soon", "Status: on loan"],
    ]);
  });

  await t.step("has words for every kind, action and field that a trigger records", async () => {
    const triggers = await sql<{ table: string; name: string; args: string }[]>`
      select tgrelid::regclass::text as table, tgname as name, encode(tgargs, 'escape') as args
      from pg_trigger where tgfoid = 'audit_statement'::regproc and tgparentid = 0`;
    assert.ok(triggers.length > 20);
    const actions: Record<string, string> = {
      audit_insert: "created",
      audit_update: "changed",
      audit_delete: "deleted",
    };
    const missing = new Set<string>();
    for (const { table, name, args } of triggers) {
      const [kind, selectList] = args.split("\\000");
      if (kind !== "money" && !KINDS[kind]?.acts[actions[name]]) missing.add(`${actions[name]} ${kind}`);
      // The outer join gives one row of nulls, so that an empty table shows its fields too.
      const [{ shown, masked }] = await sql.unsafe(
        `select ${selectList} from (select) one left join ${table} r on false`,
      );
      for (const field of Object.keys({ ...shown, ...masked })) {
        if (typeof describeField({ field }) === "string") missing.add(field);
      }
    }
    assert.deepEqual([...missing], []);
  });

  await t.step("is paged without gaps, and takes a search as plain text", async () => {
    for (let n = 0; n < 60; n++) {
      await actAs("pager", (tx) => tx`update venues set address = ${`<i>${n}%`} where id = 1`);
    }
    const first = await search({ q: "pager" });
    const second = await search({ q: "pager", after: first.next });
    assert.equal(new Set([...first.items, ...second.items].map((entry) => entry.id)).size, 60);
    assert.equal(second.next, null);
    assert.deepEqual([(await read("59%")).length, await read("pag%r"), await read("\\")], [1, [], []]);

    const { text } = await house.request(
      "/admin/audit-log?q=pager&kind=venue&from=2020-01-01&to=",
      as(owner),
    );
    assert.ok(text.includes("&lt;i>58% → &lt;i>59%"));
    for (
      const query of ["after=x", "after=99999999999999999999", "from=0000-01-01", "to=2031-02-30", "q=%00"]
    ) {
      assert.equal((await house.request(`/admin/audit-log?${query}`, as(owner))).status, 422, query);
    }
  });

  await t.step(
    "takes entries for a month without a partition, then files them and drops the oldest",
    async () => {
      const [{ part }] =
        await sql`select distinct tableoid::regclass::text as part from audit_log order by 1 desc`;
      await sql`drop table ${sql(part)}`;
      await actAs("stray", (tx) => tx`update venues set name = 'Stray' where id = 1`);
      await sql`
      insert into audit_log (at, actor, action, kind, subject, changes, words)
      select now() - make_interval(months => age), 'stray', '', '', age, '[]', '' from unnest('{5,8}'::int[]) age`;
      const strays = async () => [
        ...await sql`select subject, tableoid = 'audit_log_default'::regclass from audit_log where actor = 'stray' order by at`
          .values(),
      ];
      assert.deepEqual(await strays(), [["8", true], ["5", true], ["Stray", true]]);
      await Promise.all([tendAuditLog(house.services), tendAuditLog(house.services)]);
      assert.deepEqual(await strays(), [["5", false], ["Stray", false]]);
    },
  );

  await t.step("counts days on the venue's clock", async () => {
    await sql`
      insert into audit_log (at, actor, action, kind, subject, changes, words)
      values ('2019-03-01T22:30Z', '', '', '', '', '[]', '')`;
    const on = async (day: string) => (await search({ from: day, to: day })).items.length;
    assert.deepEqual([await on("2019-03-01"), await on("2019-03-02")], [0, 1]);
  });
});
