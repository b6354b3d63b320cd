import assert from "node:assert/strict";
import { domainToASCII } from "node:url";
import { findPersonalData, personSchema } from "@/lib/customers/personal_data.ts";
import { listHoldings, lookUpSchema } from "@/lib/customers/my_tickets.ts";
import { asciiAddress } from "@/lib/platform/email_address.ts";
import { emailSchema } from "@/lib/platform/input.ts";
import { readMigrations } from "@/lib/platform/migrate.ts";
import { bodyOf } from "../support/client.ts";
import { fakeSmtp } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";
import { signIn } from "../support/staff.ts";

const SPELLINGS = ["ann@bücher.example", "ann@xn--bcher-kva.example", "Ann@BU\u0308CHER．example"];

Deno.test("an address that mail cannot reach is refused, and an unusual one is not", () => {
  const wrong = [
    ...["ann..lee", ".ann", "ann.", "", "a b", "a@b", "ann\u200b", "a".repeat(65), "ä".repeat(33)].map((
      local,
    ) => `${local}@example.org`),
    ...[
      "example",
      "example..org",
      ".example.org",
      "example.org.",
      "-a.org",
      "a-.org",
      "ü-.org",
      "a_b.org",
      "a.o",
    ].map((domain) => `ann@${domain}`),
    ...["192.0.2.1", "example.123", "xn--a.org", "a%41.org", "a.org/b", `${"a".repeat(64)}.org`].map((
      domain,
    ) => `ann@${domain}`),
  ];
  assert.deepEqual(wrong.filter((address) => emailSchema.safeParse(address).success), []);
  const right = [
    "o'neil+a.b@a-b.example",
    "1@2.example",
    "jörg@straße.example",
    "用户@例子.中国",
    "a@उदाहरण.भारत",
  ];
  assert.deepEqual(right.map((address) => emailSchema.parse(address)), right);
});

Deno.test("every spelling of a domain is one buyer, whom mail reaches", async () => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse(smtp.settings);
  const event = await house.addEvent({ plan: gridPlan(1, 4) });
  const hold = await house.hold(event, [4]);
  const buyer = { name: "Ann", email: "ann..lee@example.org", payment: "test" };
  assert.match(
    JSON.stringify(bodyOf(await house.api("POST", `/holds/${hold.id}/checkout`, buyer), 422)),
    /"email":"Enter an/,
  );
  for (const [index, email] of SPELLINGS.entries()) await house.buy(event, [index + 1], { email });
  for (const email of SPELLINGS) {
    bodyOf(await house.api("POST", `/events/${event.slug}/waitlist`, { email, count: 1 }), 201);
  }
  const staff = await signIn(house, "door");
  await house.sql`update staff set email = ${SPELLINGS[0]} where id = ${staff.id}`;

  for (const email of SPELLINGS) {
    assert.equal((await listHoldings(house.sql, lookUpSchema.parse({ email }).email)).length, 3);
    const { orders, waitlistEntries } = await findPersonalData(house.sql, personSchema.parse({ email }));
    assert.deepEqual([orders.length, waitlistEntries.length], [3, 1]);
    assert.equal(
      bodyOf(await house.staffApi("GET", `/orders?${new URLSearchParams({ q: email })}`), 200).items.length,
      3,
    );
    assert.equal((await house.post("/login", { email, password: staff.password })).status, 303);
  }
  await smtp.mailTo(SPELLINGS[0]);
  assert.equal(asciiAddress(SPELLINGS[0]), SPELLINGS[1]);
});

Deno.test("the upgrade respells stored addresses, and finds earlier slugs in the audit log", async () => {
  await using house = await openHouse();
  const event = await house.addEvent({ slug: "old" });
  bodyOf(await house.staffApi("PATCH", "/events/old", { slug: "renamed", version: event.version }), 200);
  const domains = [
    "bücher.example",
    "例子.中国",
    "пример-два.рф",
    "a.ελληνικά-ü-x.example",
    "उदाहरण.भारत",
    "مثال.example",
  ];
  const stored = new Map([
    ...domains.map((domain) => [`a@${domainToASCII(domain)}`, `a@${domain}`] as const),
    ["a@ｅｘａｍｐｌｅ.org", "a@example.org"],
    ...["xn--a@example.org", "a@xn--a.org", "a@xn--99999999999.org", "a..b@example.org"].map((same) =>
      [same, same] as const
    ),
  ]);
  for (const [index, email] of [...stored.keys()].entries()) {
    await house.sql`update orders set email = ${email} where id = ${
      (await house.buy(event, [index + 1])).id
    }`;
  }
  const staff = [await signIn(house, "door"), await signIn(house, "door")];
  for (const [index, email] of SPELLINGS.slice(0, 2).entries()) {
    await house.sql`update staff set email = ${email} where id = ${staff[index].id}`;
    await house.sql`
      insert into waitlist (id, event_id, email, party_size, status, created_at)
      values (gen_random_uuid(), ${event.id}, ${email}, ${
      index + 1
    }, 'unconfirmed', now() - make_interval(secs => ${index}))`;
  }

  const { text } = (await readMigrations()).find(({ name }) => name.startsWith("021"))!;
  await house.services.db.transaction(
    {},
    (tx) =>
      tx.unsafe(
        `drop table earlier_slugs; drop function keep_earlier_slug, name_spellings cascade; ${text}`,
      ),
  );

  const orders = await house.sql`select email from orders order by number`;
  assert.deepEqual(orders.map(({ email }) => email), [...stored.values()]);
  const waiting = await house.sql`select email, party_size from waitlist where status <> 'done'`;
  assert.deepEqual([...waiting], [{ email: SPELLINGS[0], partySize: 2 }]);
  for (const [index, { id, password }] of staff.entries()) {
    await house.sql`delete from staff_sessions`;
    await house.post("/login", { email: SPELLINGS[index], password });
    assert.deepEqual([...await house.sql`select staff_id from staff_sessions`], [{ staffId: id }]);
  }
  assert.equal(
    (await findPersonalData(house.sql, personSchema.parse({ email: "a..b@example.org" }))).orders.length,
    1,
  );
  assert.equal((await house.request("/events/old")).headers.get("location"), "/events/renamed");
});
