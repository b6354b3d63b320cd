import assert from "node:assert/strict";
import { eventually } from "../support/eventually.ts";
import { migratedDatabase } from "../support/house.ts";
import { openHouseOn } from "./house.ts";
import { DatabaseProxy } from "./proxy.ts";

/** A start begins with one connection. A second comes only when that has timed out. */
const CONNECTIONS_WITH_A_RETRY = 2;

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
