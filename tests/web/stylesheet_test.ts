import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { openHouse } from "../support/house.ts";

const FOLDER = new URL("../../styles/", import.meta.url);

Deno.test("/site.css holds every file of styles/, compressed, and is cached for good under its version", async () => {
  await using house = await openHouse();
  const [link] = (await house.request("/")).text.match(/\/site\.css\?v=\w+/)!;
  const { text, headers } = await house.request(link);
  for (const name of readdirSync(FOLDER).filter((name) => name !== "site.css")) {
    assert.ok(text.includes(readFileSync(new URL(name, FOLDER), "utf8")), `styles/site.css lacks ${name}`);
  }
  assert.doesNotMatch(text, /@import/);
  assert.match(headers.get("cache-control")!, /immutable/);
  assert.equal((await house.request("/site.css?v=other")).headers.get("cache-control"), "no-cache");
  const unchanged = await house.request("/site.css", { headers: { "if-none-match": headers.get("etag")! } });
  assert.equal(unchanged.status, 304);

  for (const [offer, expected] of [["gzip, br", "br"], ["gzip, br;q=0", "gzip"], ["identity", undefined]]) {
    const answer = await new Promise<IncomingMessage>((resolve) =>
      get(house.url + link, { headers: { "accept-encoding": offer } }, resolve)
    );
    await once(answer.resume(), "end");
    assert.equal(answer.headers["content-encoding"], expected);
  }
});
