import assert from "node:assert/strict";
import { openHouse } from "../support/house.ts";
import { exchange, head } from "./wire.ts";

Deno.test("a request that no HTTP library would send is refused, and the server goes on", async () => {
  await using house = await openHouse();
  const { slug } = await house.addEvent();
  const holds = `POST /api/v1/events/${slug}/holds`;
  const json = { "content-type": "application/json" };
  const inChunks = head(holds, { ...json, "transfer-encoding": "chunked" });
  const requests = [
    ...["/\xff", "/events/\xc0\x80", "/?q=\xff\0", "//", "/\\", "/a b", "/events/%", "*", "?", "http://["]
      .map((target) => head(`GET ${target}`)),
    head(`GET /${"a".repeat(100_000)}`),
    head("OPTIONS *"),
    head("\0 /"),
    ...["", "[", "a b", "\xff", "127.0.0.1:99999", "a/b?c"].map((host) => head("GET /admin", { host })),
    head("GET /", { cookie: "a\0b" }),
    ...["-1", "abc", "1e3", "9".repeat(30)].map((length) =>
      head(holds, { ...json, "content-length": length })
    ),
    `${head(holds, { ...json, "content-length": 2, "transfer-encoding": "chunked" })}2\r\n{}\r\n0\r\n\r\n`,
    `${inChunks}zz\r\n{}\r\n0\r\n\r\n`,
    `${inChunks}${"f".repeat(20)}\r\n{}`,
    `${head("GET /api/v1/events", { "content-length": 2 })}{}`,
    "GET /admin HTTP/1.0\r\n\r\n",
    "\x16\x03\x01\x02\0\r\n\r\n",
  ];
  for (const request of requests) {
    const { status } = await exchange(house.url, [request]);
    assert.ok(status < 500, `${status} for ${JSON.stringify(request.slice(0, 200))}`);
  }
  await house.hold({ slug }, [1]);
});
