import assert from "node:assert/strict";
import { bodyOf, Client } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { runUsher, spawnUsher } from "../support/process.ts";

Deno.test("a first start loads the demo, and an order outlives Ctrl-C and kill -9", async () => {
  const folder = await Deno.makeTempDir({ prefix: "usher-serve-" });
  await using _ = { [Symbol.asyncDispose]: () => Deno.remove(folder, { recursive: true }) };
  const settings = { DATA_DIR: `${folder}/data`, PORT: "0", DATABASE_URL: "", LOG_LEVEL: "debug" };

  await using first = await spawnUsher(settings);
  assert.match(first.output.stdout, /one-time link: http\S+/);
  const client = new Client(first.url, "");
  const demo = bodyOf(await client.api("GET", "/events"), 200).items;
  assert.ok(demo.length >= 8 && demo.every((event: { testMode: boolean }) => event.testMode));
  const hold = await client.hold(demo[0], { best: { count: 2 } });
  const order = bodyOf(await client.tryCheckout(hold), 201);
  assert.equal((await client.request(`/orders/${order.id}`)).status, 200);
  assert.equal((await first.stop("SIGINT")).code, 0);
  const logged = first.output.stderr.trim().split("\n").map((line) => JSON.parse(line));
  assert.ok(logged.some(({ route }) => route === "/orders/:id"));
  assert.ok(![hold.id, order.id].some((id) => first.output.stderr.includes(id)));

  await using second = await spawnUsher(settings);
  const later = await new Client(second.url, "").buy(demo[0], { best: { count: 2 } });
  await second.stop("SIGKILL");

  await using third = await spawnUsher(settings);
  const again = new Client(third.url, "");
  assert.deepEqual([await again.order(order), await again.order(later)], [order, later]);
  assert.equal(bodyOf(await again.api("GET", "/events"), 200).items.length, demo.length);
});

Deno.test("a shutdown finishes the request in flight, and does not wait for live maps", async () => {
  await using house = await openHouse();
  const event = await house.addEvent();
  await using usher = await spawnUsher({ ...house.environment, LOG_LEVEL: "info" });
  const client = new Client(usher.url, "");
  assert.deepEqual([(await client.request("/healthz")).status, (await client.request("/readyz")).status], [
    200,
    200,
  ]);
  const live = await fetch(`${usher.url}/events/${event.slug}/live`);

  const { answer, ended } = await house.sql.begin(async (tx) => {
    await tx`select from places where id = 1 for update`;
    const answer = client.tryHold(event, [1]);
    const waiting = () =>
      house.sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
    await eventually(async () => (await waiting()).length > 0);
    const ended = usher.stop("SIGTERM");
    await eventually(() => usher.output.stderr.includes("stopping"));
    return { answer, ended };
  });
  assert.equal((await answer).status, 201);
  assert.match(await live.text(), /event: snapshot/);
  assert.equal((await ended).code, 0);
});

Deno.test("a bad setting, a port in use or a wrong database stops it with one line", async () => {
  await using house = await openHouse();
  const cases: [Record<string, string>, RegExp][] = [
    [{ PORT: "eighty" }, /^usher: PORT must be .*"eighty"\.\n$/],
    [{ PORT: new URL(house.url).port }, /^usher: Port \d+ on 127.0.0.1 is in use.*\n$/],
    [
      { DATABASE_URL: house.environment.DATABASE_URL.replace(/usher_\w+/, "missing") },
      /^usher: Cannot connect.*\n$/,
    ],
  ];
  for (const [settings, expected] of cases) {
    const { code, stderr } = await runUsher(["serve"], { ...house.environment, ...settings });
    assert.equal(code, 1);
    assert.match(stderr, expected);
  }
});
