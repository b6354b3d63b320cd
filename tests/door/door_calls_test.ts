import assert from "node:assert/strict";
import { listKey } from "@/lib/door/rules.ts";
import { bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { admittedAt, doorOf, entry, handOver, scan } from "./door.ts";

Deno.test("what the door's page asks of the server, with a pool of one", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const manager = { headers: { cookie: (await signIn(house, "manager")).cookie } };

  await t.step("a name search forgives accents, case and word order", async () => {
    const event = await house.addEvent();
    const door = await doorOf(house, event);
    const names = ["Łucja Żółć", "Nguyễn Thị Ánh", "王芳", "Søren O'Neil", "Δημήτρης", "100% Ann_a\\"];
    const orders = await Promise.all(names.map((name, index) => house.buy(event, [index + 1], { name })));
    await house.buy(await house.addEvent(), [1], { name: names[0] });
    const found = async (query: string) =>
      (await door.find(query)).items.map((one: { name: string }) => one.name);
    const queries = ["ZOLC, lucja", "anh nguyen", "王", "soren o’neil", "ΔΗΜΉΤ", "0% n_a\\"];
    for (const [index, query] of queries.entries()) {
      assert.deepEqual(await found(query), [names[index]], query);
    }
    assert.deepEqual(await found(orders[1].reference.toLowerCase().replace("-", " ")), [names[1]]);
    for (const query of ["", "%", "l_cja", "s%n", "\0", "x".repeat(500), "ada@example.org"]) {
      assert.deepEqual(await found(query), [], query);
    }
  });

  await t.step(
    "a transferred ticket goes by its holder's name, and the old one says why it is void",
    async () => {
      const event = await house.addEvent();
      const door = await doorOf(house, event);
      const order = await house.buy(event, [1]);
      await handOver(house, order, "Grace Friend");
      const [friend] = (await door.find("grace")).items;
      assert.equal(friend.objection, null);
      const [buyer, ...others] = (await door.find("ada")).items;
      assert.match(buyer.objection.message, /given to someone else/);
      assert.deepEqual(others, []);
      assert.equal((await door.call("scans", { ticketId: friend.ticketId })).guest.name, "Grace Friend");
    },
  );

  await t.step("door staff never see an order's id, an email address or a code", async () => {
    const event = await house.addEvent();
    const door = await doorOf(house, event);
    const order = await house.buy(event, [1, 2]);
    const [first, second] = order.tickets;
    const seen = JSON.stringify([
      await door.call("scans", { code: first.code }),
      await door.call("scans", { code: first.code }),
      await door.tell(entry(first)),
      await door.find("ada"),
      await door.call("list"),
    ]);
    assert.ok(seen.includes("Ada Buyer"));
    for (const secret of [order.id, "@", first.code, second.code]) assert.ok(!seen.includes(secret), secret);
    const headers = { cookie: (await signIn(house, "door", [event.id + 1000])).cookie };
    assert.equal((await house.request(`/admin/door/${event.slug}/list`, { headers })).status, 403);
  });

  await t.step(
    "the list has the keys, the void tickets and the admitted ones, then only changes",
    async () => {
      const event = await house.addEvent();
      const door = await doorOf(house, event);
      const order = await house.buy(event, [1, 2, 3, 4]);
      const [early, undone, refunded] = order.tickets;
      const longAgo = entry(early, Date.now() - 3_600_000);
      await door.tell(longAgo, entry(undone));
      await house.sql`update scans set changed_at = scanned_at where id = ${longAgo.scanId}`;
      await house.staffApi("POST", `/orders/${order.id}/refunds`, { tickets: [refunded.id] });

      const whole = await door.call("list");
      assert.deepEqual(whole.keys, (await house.request("/.well-known/jwks.json")).body.keys);
      assert.deepEqual([whole.validCount, whole.voided], [3, { [listKey(refunded.id)]: "refunded" }]);
      assert.equal(whole.admitted[listKey(early.id)], longAgo.atMs);
      assert.equal(Object.keys(whole.admitted).length, 2);

      await door.tell({ kind: "undo", scanId: null, ticketId: undone.id });
      const changes = await eventually(async () => {
        const list = await door.call(`list?since=${Date.now()}`);
        return list.admitted[listKey(undone.id)] === null && list;
      });
      assert.deepEqual([changes.whole, Object.keys(changes.admitted)], [false, [listKey(undone.id)]]);
    },
  );

  await t.step("a scan whose answer was lost is no conflict when it is queued", async () => {
    const event = await house.addEvent();
    const door = await doorOf(house, event);
    const [ticket] = (await house.buy(event, [1])).tickets;
    const queued = entry(ticket);
    await door.call("scans", { code: ticket.code, scanId: queued.scanId });
    assert.deepEqual(await door.tell(queued), []);
  });

  await t.step("an offline scan keeps its own time, but never one in the future", async () => {
    const event = await house.addEvent({ checkinClosesAt: "2024-06-01T18:00" });
    const door = await doorOf(house, event);
    const [inTime, late] = (await house.buy(event, [1, 2])).tickets;
    const at = new Date("2024-06-01T14:59Z");
    const refusals = await door.tell(entry(inTime, at.getTime()), entry(late, Number.MAX_SAFE_INTEGER));
    assert.deepEqual([await admittedAt(house, inTime), await admittedAt(house, late)], [at, null]);
    assert.match(refusals[0].message, /Check-in closed/);
  });

  await t.step("conflicts reach the door and the managers once, however often they are sent", async () => {
    const event = await house.addEvent({ title: "Troubled Night" });
    const door = await doorOf(house, event);
    const order = await house.buy(event, [1, 2, 3]);
    const [twice, refunded, fine] = order.tickets;
    const { checkedInAt } = bodyOf(await scan(house, event, { code: twice.code }), 201);
    await house.staffApi("POST", `/orders/${order.id}/refunds`, { tickets: [refunded.id] });

    const scans = [twice, refunded, fine, { id: crypto.randomUUID() }].map((ticket) => entry(ticket));
    const refusals = await door.tell(...scans);
    assert.deepEqual(
      refusals.map((one: { scanId: string }) => one.scanId),
      [0, 1, 3].map((at) => scans[at].scanId),
    );
    assert.deepEqual(await door.tell(...scans), refusals);
    assert.equal((await admittedAt(house, twice))!.toISOString(), checkedInAt);

    assert.match((await house.request("/admin", manager)).text, /let in 3 guests/);
    const path = `/admin/events/${event.slug}/report`;
    const { text } = await house.request(path, manager);
    for (const part of ["first scanned", "was refunded", "no such ticket", order.reference]) {
      assert.ok(text.includes(part), part);
    }
    bodyOf(
      await house.post(path, { reviewed: /name="reviewed" value="(\d+)"/.exec(text)![1] }, manager),
      303,
    );
    assert.doesNotMatch((await house.request("/admin", manager)).text, /let in 3 guests/);
  });

  await t.step("a late or repeated undo leaves another door's admission alone", async () => {
    const event = await house.addEvent();
    const door = await doorOf(house, event);
    const [ticket] = (await house.buy(event, [1])).tickets;
    const mistake = entry(ticket);
    const undo = { ...mistake, kind: "undo" };
    await door.tell(mistake, undo);
    assert.equal(await admittedAt(house, ticket), null);
    bodyOf(await scan(house, event, { code: ticket.code }), 201);
    const conflicting = entry(ticket);
    await door.tell(mistake, undo, conflicting, { ...conflicting, kind: "undo" });
    assert.notEqual(await admittedAt(house, ticket), null);
    assert.doesNotMatch(
      (await house.request(`/admin/events/${event.slug}/report`, manager)).text,
      /Conflicts/,
    );
  });

  await house.assertInvariants();
});
