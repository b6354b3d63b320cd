import assert from "node:assert/strict";
import { decodeRuns } from "@/lib/inventory/runs.ts";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { fakeSmtp } from "../support/fake_smtp.ts";
import type { House } from "../support/house.ts";
import { Cluster } from "./cluster.ts";
import { openHouseOn } from "./house.ts";
import { DatabaseProxy } from "./proxy.ts";

/** One connection to a live map, which is never made again. */
async function watchMap(house: House, { slug }: { slug: string }) {
  const reader = (await fetch(`${house.url}/events/${slug}/live`)).body!.getReader();
  let text = "";
  const reading = (async () => {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      text += new TextDecoder().decode(next.value);
    }
  })();
  return {
    taken: () => [...text.matchAll(/^data: ([^.\n]*)/gm)].flatMap(([, runs]) => decodeRuns(runs)),
    async [Symbol.asyncDispose]() {
      await reader.cancel();
      await reading;
    },
  };
}

Deno.test("Usher outlasts its database", async (t) => {
  await using cluster = await Cluster.create();
  await cluster.start();
  await using proxy = await DatabaseProxy.to(cluster);
  await using smtp = await fakeSmtp();

  const outages = {
    refusing: { url: cluster.url, begin: () => cluster.crash(), end: () => cluster.start() },
    silent: { url: proxy.url, begin: () => proxy.silence(), end: () => proxy.resume() },
  };
  for (const [name, outage] of Object.entries(outages)) {
    await using house = await openHouseOn(outage.url, smtp.settings);
    await using twin = await house.twin();
    const event = await house.addEvent({ slug: name });
    const order = await house.buy(event, [1]);
    const hold = await house.hold(event, [2]);
    await using map = await watchMap(twin, event);

    await t.step(`while it is ${name}, pages and the API answer 503, and only /readyz fails`, async () => {
      await outage.begin();
      const [page, read, write, ready, health] = await Promise.all([
        house.request(`/orders/${order.id}`),
        house.api("GET", `/orders/${order.id}`),
        house.tryHold(event, [3]),
        house.request("/readyz"),
        house.request("/healthz"),
      ]);
      assert.deepEqual([page.status, ready.status, health.status], [503, 503, 200]);
      assert.match(page.headers.get("content-type")!, /text\/html/);
      for (const { status, headers } of [page, read, write]) {
        assert(status === 503 && headers.has("retry-after"));
      }
      // Until the silence is noticed, a request that finds the pool full is told that Usher is busy.
      await eventually(async () =>
        /Orders already made are safe/.test((await house.request(`/orders/${order.id}`)).text)
      );
      assertRefused(await house.api("GET", `/orders/${order.id}`), 503, "unavailable");
      assertRefused(await house.tryHold(event, [3]), 503, "unavailable");
      for (const path of ["/", `/events/${event.slug}`, `/holds/${hold.id}`, "/api/v1/events"]) {
        await eventually(async () => (await house.request(path)).status === 503);
      }
    });

    await t.step(`once it is no longer ${name}, sales, mail and live maps carry on`, async () => {
      await outage.end();
      for (const each of [house, twin]) {
        await eventually(async () =>
          (await each.request("/readyz")).status === 200 && each.services.bus.connected
        );
      }
      assert.equal((await house.order(order)).status, "paid");
      const email = `${event.slug}@example.org`;
      bodyOf(await house.tryCheckout(hold, { email }), 201);
      await house.hold(event, [4]);
      await eventually(() => map.taken().includes(4));
      await smtp.mailTo(email);
      await house.assertInvariants();
    });
  }
});
