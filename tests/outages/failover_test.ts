import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually } from "../support/eventually.ts";
import { gridPlan } from "../support/plans.ts";
import { Cluster } from "./cluster.ts";
import { openHouseOn } from "./house.ts";
import { DatabaseProxy } from "./proxy.ts";

const BUYERS = 8;
const ORDERS_ON_EACH_SIDE = 40;

Deno.test("no acknowledged order is lost when a synchronous standby is promoted in mid-sale", async () => {
  await using primary = await Cluster.create();
  await using standby = await Cluster.create(primary);
  await primary.configure({ synchronous_standby_names: "*" });
  await standby.follow(primary);
  await primary.start();
  await standby.start();
  await eventually(async () =>
    (await primary.query("select * from pg_stat_replication"))[0].sync_state === "sync"
  );
  await using network = await DatabaseProxy.to(primary);
  const bothHosts = network.url.replace(/\/postgres$/, `,127.0.0.1:${standby.port}/postgres`);
  await using house = await openHouseOn(bothHosts);
  const event = await house.addEvent({ plan: gridPlan(50, 100) });

  const acknowledged: { id: string; tickets: object[] }[] = [];
  const statuses = new Set<number>();
  let selling = true;
  const buyers = Array.from({ length: BUYERS }, async () => {
    while (selling) {
      const hold = await house.tryHold(event, { best: { count: 1 } });
      const answer = hold.status === 201 ? await house.tryCheckout(hold.body) : hold;
      statuses.add(answer.status);
      if (answer.status === 201) acknowledged.push(answer.body);
      else await sleep(50);
    }
  });
  try {
    await eventually(() => acknowledged.length >= ORDERS_ON_EACH_SIDE);
    // As when its machine loses power: the old primary never closes a connection, and never answers again.
    network.silence();
    await primary.crash();
    await standby.promote();
    const before = acknowledged.length;
    await eventually(() => acknowledged.length >= before + ORDERS_ON_EACH_SIDE);
  } finally {
    selling = false;
    await Promise.all(buyers);
  }

  assert.deepEqual(statuses, new Set([201, 503]));
  for (const order of acknowledged) assert.deepEqual((await house.order(order)).tickets, order.tickets);
  await eventually(() => house.services.bus.connected);
  await house.assertInvariants();
});
