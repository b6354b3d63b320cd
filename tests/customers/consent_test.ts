import assert from "node:assert/strict";
import { importCustomers, type ImportedConsent } from "@/lib/customers/import_customers.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { TESTER } from "../support/house.ts";
import { mailingList, merge, openVenue, withdrawalPath } from "./support.ts";

Deno.test("consent to news", async (t) => {
  await using venue = await openVenue();
  const { house, online, sell, find, only, free, paid } = venue;
  const line = (email: string, answer?: ImportedConsent["answer"]) => (
    { name: "Listed", email, phone: "", consent: answer && { answer } }
  );
  const bring = (lines: Parameters<typeof importCustomers>[2], dryRun = false) =>
    importCustomers(house.services.db, TESTER, lines, { dryRun });
  let link = "";

  await t.step("the box starts unticked, and a tick records when, where and the words", async () => {
    const hold = await house.hold(free, [venue.nextSeat()]);
    const [box] = /<input[^>]*name="marketing"[^>]*>[^<]*/.exec(
      (await house.request(`/holds/${hold.id}`)).text,
    )!;
    assert.doesNotMatch(box, /checked/);
    assert.equal(
      (await house.post(`/holds/${hold.id}`, { name: "=Eve", email: "eve@example.org", marketing: "on" }))
        .status,
      303,
    );
    await online({ email: "eve@example.org", marketing: false });
    const { marketing, consents: [{ source, wording, at, detail }], orders } = await only("eve@");
    assert.deepEqual([marketing, source, detail], [true, "checkout", orders[1]]);
    assert.ok(box.endsWith(`>${wording}`) && Date.parse(at) > 0);
  });

  await t.step("the list has those who agreed, by show or genre", async () => {
    await online({ email: "quiet@example.org" });
    await sell({ email: "till@example.org", marketing: true, marketingWording: "Our brochure?" });
    assertRefused(await venue.trySell({ name: "No Address", marketing: true }), 422, "invalid_input");
    const [eve, till, ...rest] = await mailingList(house);
    assert.match(eve, /'=Eve,eve@example.org,.*,yes,\d{4}-.*,checkout,/);
    assert.match(till, /box_office,.*Our brochure\?/);
    assert.deepEqual([
      rest,
      await mailingList(house, "&genre=jazz"),
      await mailingList(house, `&show=${paid.showId}`),
    ], [[], [eve], [till]]);
  });

  await t.step("opening the link changes nothing, and one POST withdraws", async () => {
    link = await withdrawalPath(house, "eve@");
    assert.doesNotMatch((await house.request(link)).text, /eve@/);
    assert.equal((await only("eve@")).marketing, true);
    for (const _ of [1, 2]) {
      assert.equal((await house.post(link, { "List-Unsubscribe": "One-Click" })).status, 200);
    }
    const { marketing, consents } = await only("eve@");
    assert.deepEqual([marketing, consents.length], [false, 2]);
    assert.equal((await house.post("/news/nonsense", {})).status, 404);
  });

  await t.step("a withdrawal survives a merge, an import, staff and a later tick", async () => {
    const { id } = await merge(house, await only("till@"), await only("eve@"));
    assert.equal((await bring([line("eve@example.org", "agreed")])).keptWithdrawn, 1);
    await online({ email: "eve@example.org", marketing: true });
    assert.equal((await only("eve@")).consents[0].act, "asked");
    await eventually(async () => (await house.sql`select from rejoin_links`).length === 1);
    bodyOf(await house.staffApi("POST", `/customers/${id}/consents`, { marketing: true }), 200);
    await house.post(link, { intent: "rejoin" });
    assert.deepEqual(await mailingList(house), []);
  });

  await t.step("one mailed link undoes it, until they withdraw again", async () => {
    const mailed = () => house.sql`select content::text from kept_mail where content::text like '%/news/%'`;
    await eventually(async () => (await mailed()).length > 0);
    assert.equal((await house.sql`select from rejoin_links`).length, 1);
    const [path] = /\/news\/again\/[\w-]+/.exec((await mailed())[0].content)!;
    assert.equal((await house.request(path)).status, 200);
    assert.deepEqual(await mailingList(house), []);
    await house.post(path, {});
    assert.equal((await bring([line("eve@example.org", "withdrawn")])).withdrawn, 0);
    assert.equal((await mailingList(house)).length, 1);
    await house.post(link, {});
    assert.equal((await house.post(path, {})).status, 410);
    assert.deepEqual(await mailingList(house), []);
  });

  await t.step("a withdrawal outlasts erasure", async () => {
    bodyOf(await house.staffApi("POST", "/erasures", { email: "till@example.org" }), 200);
    const { added, keptWithdrawn } = await bring([line("eve@example.org", "agreed")]);
    assert.deepEqual([added, keptWithdrawn, await mailingList(house)], [1, 1, []]);
  });

  await t.step("a tick that was withdrawn does not follow its order to a new address", async () => {
    const { id } = await online({ name: "Mo Moved", email: "mo@example.org", marketing: true });
    await house.post(await withdrawalPath(house, "mo@"), {});
    for (const email of ["mo.new@example.org", "mo.newer@example.org"]) {
      const [{ version }] = await house.sql`select version from orders where id = ${id}`;
      bodyOf(await house.staffApi("PATCH", `/orders/${id}/buyer`, { version, email }), 200);
      assert.deepEqual(await mailingList(house), []);
    }
    assert.deepEqual((await only("mo@")).consents.map(({ act }: { act: string }) => act), [
      "withdrew",
      "agreed",
    ]);
  });

  await t.step("an import can be tried, overwrites nothing and doubles nothing", async () => {
    const at = new Date("2020-05-01T10:00Z");
    const lines = [
      { name: "New One", email: "", phone: "0700 111222" },
      {
        name: "New One",
        email: "new@example.org",
        phone: "0700 111222",
        consent: { answer: "agreed" as const, at },
      },
      { name: "Only Name", email: "", phone: "" },
      { name: "", email: "", phone: "" },
      { ...line("quiet@example.org"), accessNeeds: "Hearing loop" },
      line("torn@example.org", "agreed"),
      line("torn@example.org", "declined"),
    ];
    const counts = { added: 3, updated: 1, unchanged: 0, agreed: 1, withdrawn: 0, keptWithdrawn: 0 };
    assert.deepEqual([await bring(lines, true), await find("new one")], [counts, []]);
    await assert.rejects(bring([...lines, line("nul\0@example.org")]));
    assert.deepEqual(await bring(lines), counts);
    assert.deepEqual(await bring(lines), { ...counts, added: 0, updated: 0, unchanged: 4, agreed: 0 });
    const { name, accessNeeds } = await only("quiet@");
    assert.deepEqual([name, accessNeeds, (await only("new one")).consents[0].at], [
      "Ada Buyer",
      "Hearing loop",
      at.toISOString(),
    ]);
  });

  await t.step("a file's no takes back an imported yes, and not one given here", async () => {
    await online({ email: "here@example.org", marketing: true });
    await bring([line("new@example.org", "declined"), line("here@example.org", "declined")]);
    assert.deepEqual([(await only("new@")).marketing, (await only("here@")).marketing], [false, true]);
  });
});
