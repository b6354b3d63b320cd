import assert from "node:assert/strict";
import type { Event } from "@/lib/events/event.ts";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { newId } from "@/lib/platform/ids.ts";
import { sweepQueues } from "@/lib/waiting_room/admission.ts";
import { changeRoom } from "@/lib/waiting_room/controls.ts";
import { assertRefused, bodyOf, type CallOptions, newAddress } from "@/tests/support/client.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { type House, openHouse, TESTER } from "@/tests/support/house.ts";
import { signIn } from "@/tests/support/staff.ts";

const NOT_YET = `${new Date().getFullYear() + 1}-12-01T10:00`;

const tryJoin = (house: House, event: Event, options?: CallOptions, body?: object) =>
  house.api("POST", `/events/${event.slug}/queue`, body, options);
const join = async (...args: Parameters<typeof tryJoin>) => bodyOf(await tryJoin(...args), 201);
const poll = async (house: House, entry: { id: string }) =>
  bodyOf(await house.api("GET", `/queue/${entry.id}`), 200);
const passOf = (house: House, entry: { id: string }) =>
  eventually(async () => (await poll(house, entry)).pass);
const withPass = (pass: string) => ({ headers: { "queue-pass": pass } });

function openSales({ services: { db, cache } }: House, event: Event) {
  return db.transaction({}, async (tx) => {
    await tx`update events set sales_open_at = now() - interval '1 second' where id = ${event.id}`;
    await cache.drop(tx, EVENTS_CACHE);
  });
}

Deno.test("the waiting room, on two servers", async (t) => {
  await using house = await openHouse({ CLIENT_QUEUE_LIMIT: "3", DATABASE_POOL_SIZE: "1" });
  await using twin = await house.twin({ DATABASE_POOL_SIZE: "4" });
  const either = (index: number) => index % 2 ? house : twin;
  const addRoom = (fields: object = {}) =>
    house.addEvent({ waitingRoom: true, admitPerMinute: 60_000, ...fields });

  await t.step("a hold needs a genuine, unexpired pass for its own event", async () => {
    const [event, other] = [await addRoom(), await addRoom()];
    const entry = await join(house, event);
    const pass = await passOf(twin, entry);
    const expired = house.services.waitingRoom.passes.sign(event.id, entry.id, new Date(Date.now() - 1_000));
    assertRefused(await house.tryHold(event, [1]), 403, "queue_required");
    for (
      const bad of [
        "x",
        entry.id,
        expired,
        pass.replace(/\.\d/, ".9"),
        await passOf(house, await join(house, other)),
      ]
    ) {
      assertRefused(await house.tryHold(event, [1], withPass(bad)), 403, "queue_required");
    }
    await house.hold(event, [1], withPass(pass));
    assertRefused(await twin.tryHold(event, [2], withPass(pass)), 403, "queue_required");
  });

  await t.step("early comers are shuffled, later ones follow in order, and a new server agrees", async () => {
    const event = await addRoom({ salesOpenAt: NOT_YET, admitPerMinute: 0 });
    const early = [];
    for (let index = 0; index < 20; index++) early.push(await join(either(index), event));
    assert.deepEqual([early[0].status, early[0].position, early[0].pass], ["draw", null, null]);
    await openSales(house, event);
    assert.deepEqual([(await join(house, event)).position, (await join(house, event)).position], [21, 22]);

    await using restarted = await house.twin();
    const places: number[] = [];
    for (const entry of early) {
      places.push(await eventually(async () => (await poll(house, entry)).position));
      assert.equal((await poll(restarted, entry)).position, places.at(-1));
    }
    const inOrder = early.map((_, index) => index + 1);
    assert.notDeepEqual(places, inOrder);
    assert.deepEqual(places.toSorted((a, b) => a - b), inOrder);
  });

  await t.step("a rush gets distinct places, and one client no more than its share", async () => {
    const event = await addRoom({ admitPerMinute: 0 });
    const school = newAddress();
    const answers = await Promise.all(
      Array.from(
        { length: 150 },
        (_, index) => tryJoin(either(index), event, index % 3 ? {} : { from: school }),
      ),
    );
    const places = answers.filter(({ status }) => status === 201).map(({ body }) => body.position);
    assert.deepEqual(places.toSorted((a, b) => a - b), Array.from({ length: 103 }, (_, index) => index + 1));
    for (const answer of answers) if (answer.status !== 201) assertRefused(answer, 429, "client_queue_limit");
  });

  await t.step("a used or expired pass frees its client to queue again", async () => {
    const event = await addRoom();
    const from = newAddress();
    const entries = await Promise.all([0, 1, 2].map(() => join(house, event, { from })));
    const passes = await Promise.all(entries.map((entry) => passOf(house, entry)));
    assertRefused(await tryJoin(twin, event, { from }), 429, "client_queue_limit");
    await house.buy(event, [1], {}, withPass(passes[0]));
    await house.sql`update queue_entries set pass_expires_at = now() - interval '1 second' where id = ${
      entries[1].id
    }`;
    const after = await Promise.all(entries.map((entry) => poll(house, entry)));
    assert.deepEqual(after.map(({ status }) => status), ["used", "expired", "admitted"]);
    assert.deepEqual(after.map(({ pass }) => pass), [null, null, passes[2]]);
    for (const status of [201, 201, 429]) assert.equal((await tryJoin(twin, event, { from })).status, status);
  });

  await t.step("a presale code gets its holder in before the draw", async () => {
    const event = await addRoom({ salesOpenAt: NOT_YET });
    await house.sql`insert into promos (event_id, code, presale) values (${event.id}, 'FANS', true)`;
    const general = await join(house, event);
    assertRefused(await tryJoin(house, event, {}, { presaleCode: "GUESS" }), 422, "promo_invalid");
    const pass = await passOf(house, await join(house, event, {}, { presaleCode: "fans" }));
    await house.hold(event, { seats: [1], presaleCode: "FANS" }, withPass(pass));
    assert.equal((await poll(house, general)).status, "draw");

    const path = `/events/${event.slug}/queue`;
    const stale = await house.post(path, {}, { headers: { cookie: "presale=OLD" } });
    assert.equal(stale.status, 422);
    assert.match(stale.headers.get("set-cookie")!, /^presale=;/);
    const joined = await house.post(path, {}, { headers: { cookie: `presale=FANS; queue=${general.id}` } });
    await passOf(house, { id: /queue=([^;]+)/.exec(joined.headers.get("set-cookie")!)![1] });
  });

  await t.step("a manager changes the rate live, and nothing else", async () => {
    const event = await addRoom({ admitPerMinute: 0 });
    const entries = [await join(twin, event), await join(twin, event), await join(twin, event)];
    assert.deepEqual([entries[2].status, entries[2].estimateSeconds], ["paused", null]);
    const path = `/admin/events/${event.slug}/queue`;
    const manager = { headers: { cookie: (await signIn(house, "manager")).cookie } };
    const clerk = { headers: { cookie: (await signIn(house, "box_office")).cookie } };
    assert.equal((await house.post(path, { admitPerMinute: "5" }, clerk)).status, 403);
    for (const admitPerMinute of ["", "-1", "1.5", "many"]) {
      assert.equal((await house.post(path, { admitPerMinute }, manager)).status, 422);
    }
    assert.equal((await house.post(path, { admitPerMinute: "1" }, manager)).status, 303);
    await passOf(twin, entries[0]);
    const { position, estimateSeconds } = await poll(twin, entries[2]);
    assert.deepEqual([position, estimateSeconds], [2, 120]);
    const { waiting, admitted } = bodyOf(await house.request(`${path}-figures`, manager), 200);
    assert.deepEqual([waiting, admitted], [2, 1]);
    const [row] = await house.sql`select waiting_room, version from events where id = ${event.id}`;
    assert.deepEqual(row, { waitingRoom: true, version: event.version + 1 });

    await changeRoom(house.services, TESTER, event.id, { waitingRoom: false });
    await passOf(twin, entries[2]);
    assertRefused(await tryJoin(house, event), 409, "no_waiting_room");
  });

  await t.step("without script the page refreshes, keeps the place and hands over the pass", async () => {
    const event = await addRoom({ admitPerMinute: 0 });
    const path = `/events/${event.slug}/queue`;
    const junk = { headers: { cookie: `queue=${newId(event.id)}; pass=%00` } };
    assert.match((await house.request(path, junk)).text, /Join the queue/);
    const cookieOf = ({ headers }: { headers: Headers }) => ({
      headers: { cookie: headers.get("set-cookie")!.split(";")[0] },
    });
    const place = cookieOf(await house.post(path, {}));
    assert.equal((await twin.post(path, {}, place)).headers.get("set-cookie"), null);
    assert.match((await twin.request(path, place)).text, /http-equiv="refresh".*big-number">1</s);
    await changeRoom(house.services, TESTER, event.id, { admitPerMinute: 600 });
    const pass = await eventually(async () => {
      const given = cookieOf(await house.request(path, place));
      return given.headers.cookie.startsWith("pass=") && given;
    });
    assert.match((await house.request(`/events/${event.slug}`, pass)).text, /Choose your seats/);
    assert.doesNotMatch((await house.request(`/events/${event.slug}`, place)).text, /Choose your seats/);
  });

  await t.step("drafts and unknown entries are 404, and a closed queue is swept away", async () => {
    assertRefused(await tryJoin(house, await addRoom({ status: "draft" })), 404, "not_found");
    const event = await addRoom({ admitPerMinute: 0 });
    for (const id of ["x", newId(event.id), newId(999)]) {
      assertRefused(await house.api("GET", `/queue/${id}`), 404, "not_found");
    }
    const entry = await join(house, event);
    await house.sql`update events set sales_close_at = now() - interval '2 days' where id = ${event.id}`;
    await changeRoom(house.services, TESTER, event.id, { admitPerMinute: 600 });
    assert.equal((await poll(house, entry)).status, "closed");
    assertRefused(await tryJoin(house, event), 409, "not_on_sale");
    await sweepQueues(house.services.db);
    const left = await house.sql`select distinct event_id from queue_entries`;
    assert.ok(left.length > 0 && left.every(({ eventId }) => eventId !== event.id));
  });

  await house.assertInvariants();
});
