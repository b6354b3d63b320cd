import assert from "node:assert/strict";
import { getEvent } from "@/lib/events/find_event.ts";
import { LiveFeed } from "@/lib/inventory/live_feed.ts";
import { decodeRuns } from "@/lib/inventory/runs.ts";
import { View } from "@/lib/inventory/view.ts";
import { Hall } from "@/lib/venues/hall.ts";
import { assertRefused } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { type House, openHouse } from "../support/house.ts";
import { gridPlan } from "../support/plans.ts";

/** Follows a live stream as the seat map does. */
function follow(stream: ReadableStream<Uint8Array>) {
  const reader = stream.getReader();
  const seen = { taken: new Set<number>(), messages: 0 };
  const done = (async () => {
    let text = "";
    for (let chunk; !(chunk = await reader.read()).done;) {
      const messages = (text + new TextDecoder().decode(chunk.value)).split("\n\n");
      text = messages.pop()!;
      for (const message of messages) {
        const [, kind, taken, freed] = /event: (\w+)\ndata: ([^.]*)\.?(.*)/.exec(message) ?? [];
        if (kind === "snapshot") seen.taken.clear();
        for (const id of decodeRuns(taken ?? "")) seen.taken.add(id);
        for (const id of decodeRuns(freed ?? "")) seen.taken.delete(id);
        seen.messages++;
      }
    }
  })();
  return {
    seen,
    sees: (ids: number[]) =>
      eventually(() => seen.messages && [...seen.taken].sort((a, b) => a - b).join() === ids.join()),
    [Symbol.asyncDispose]: () => reader.cancel().then(() => done),
  };
}

async function watch(house: House, event: { slug: string }) {
  return follow((await fetch(`${house.url}/events/${event.slug}/live`)).body!);
}

Deno.test("two processes stay in step", async (t) => {
  await using house = await openHouse();
  await using twin = await house.twin();

  await t.step(
    "viewers see holds, releases and expiries made elsewhere, and a reconnect misses nothing",
    async () => {
      const event = await house.addEvent();
      await using viewer = await watch(twin, event);
      const hold = await house.hold(event, [3, 4]);
      await viewer.sees([3, 4]);
      await house.buy(event, [9]);
      await house.api("DELETE", `/holds/${hold.id}`);
      await viewer.sees([9]);
      await using again = await watch(house, event);
      await again.sees([9]);

      const brief = await house.addEvent({ holdSeconds: 1 });
      await house.hold(brief, [1]);
      await using third = await watch(twin, brief);
      await third.sees([]);
    },
  );

  await t.step("a taken seat is refused without asking the database", async () => {
    const event = await house.addEvent();
    await house.hold(event, [1]);
    await house.sql.begin(async (tx) => {
      await tx`lock table places`;
      assertRefused(await house.tryHold(event, [1]), 409, "seat_taken");
    });
  });

  await t.step("a change whose message died with its process is caught up", async () => {
    const event = await house.addEvent();
    await using viewer = await watch(twin, event);
    await viewer.sees([]);
    await house.sql`update places set state = 'blocked', version = version + 1
      where event_id = ${event.id} and id = 7`;
    await viewer.sees([7]);
  });

  await t.step("what changed while the listeners were cut off is caught up", async () => {
    const event = await house.addEvent();
    await house.hold(event, [1]);
    await using viewer = await watch(twin, event);
    await viewer.sees([1]);
    await getEvent(twin.services, event.slug);

    // Written behind the processes' backs, so that no message can tell of it.
    await house.sql`delete from holds where event_id = ${event.id}`;
    await house.sql`update places set state = 'free', owner = null, held_until = null, version = version + 1
      where event_id = ${event.id} and id = 1`;
    await house.sql`update events set title = 'Renamed' where id = ${event.id}`;
    const cut = await house.sql`select pg_terminate_backend(pid) from pg_stat_activity
      where datname = current_database() and query ilike 'listen %'`;
    assert.equal(cut.length, 2);

    await viewer.sees([]);
    assert.equal((await getEvent(twin.services, event.slug)).title, "Renamed");
    await twin.hold(event, [1]);
    await house.hold(event, [2]);
    await viewer.sees([1, 2]);
  });

  await house.assertInvariants();
});

Deno.test("a viewer who does not read is sent no more, and catches up by one snapshot", async () => {
  const view = new View(new Hall(1, gridPlan(10, 10)));
  const feed = new LiveFeed(view);
  const stream = feed.open("192.0.2.1");
  const all = Array.from({ length: 100 }, (_, index) => index + 1);
  for (const id of all) {
    view.learn([{ id, state: "sold", heldUntilMs: null, version: 1 }]);
    feed.publish();
  }
  await using viewer = follow(stream);
  await eventually(() => (feed.publish(), viewer.seen.taken.size === 100));
  assert.ok(viewer.seen.messages <= 5, `${viewer.seen.messages} messages were kept for it`);
});

Deno.test("viewers are limited for each client and in all, and one who leaves makes room", async () => {
  await using house = await openHouse({ MAX_LIVE_VIEWERS: "2", CLIENT_VIEWER_LIMIT: "1" });
  const path = `/events/${(await house.addEvent()).slug}/live`;
  const open = (from: string) => fetch(house.url + path, { headers: { "x-forwarded-for": from } });
  const first = await open("192.0.2.1");
  assert.equal((await house.request(path, { from: "192.0.2.1" })).status, 429);
  await using _second = follow((await open("192.0.2.2")).body!);
  const refused = await house.request(path);
  assert.deepEqual([refused.status, refused.headers.get("retry-after")], [503, "1"]);
  await first.body!.cancel();
  await eventually(async () => {
    const again = await open("192.0.2.1");
    await again.body!.cancel();
    return again.ok;
  });
});
