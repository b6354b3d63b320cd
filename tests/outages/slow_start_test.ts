import assert from "node:assert/strict";
import { eventually } from "../support/eventually.ts";
import { migratedDatabase } from "../support/house.ts";
import { openHouseOn } from "./house.ts";
import { DatabaseProxy } from "./proxy.ts";

/** The pool and the watchdog open one each. A third comes only when one of them has timed out. */
const CONNECTIONS_WITH_A_RETRY = 3;

Deno.test("a server starts although its first connection times out", async () => {
  await using database = await migratedDatabase();
  await using proxy = await DatabaseProxy.to(database);
  proxy.silence();
  const answering = eventually(() => proxy.connections >= CONNECTIONS_WITH_A_RETRY).then(() =>
    proxy.resume()
  );
  await using house = await openHouseOn(proxy.url);
  await answering;
  assert.equal((await house.request("/readyz")).status, 200);
});
