import assert from "node:assert/strict";
import { app } from "./main.ts";
import { serveDuringTests } from "./serve.ts";

const base = await serveDuringTests();

async function get(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(base + path, init);
  await response.arrayBuffer();
  return response;
}

Deno.test("a broken escape or a NUL in a path is the client's error", async () => {
  for (const path of ["/events/%", "/events/%E0%A4%A", "/events/a%00b", "/files/a/%ff"]) {
    assert.equal((await get(path)).status, 400, path);
  }
  assert.equal((await get("/%zz")).status, 404);
});

Deno.test("an address is routed as URL parsing reads it, or refused", async () => {
  const handle = app.handler();
  const statusOf = async (url: string): Promise<number> =>
    (await handle({ url, method: "GET", headers: new Headers() } as Request, {} as Deno.ServeHandlerInfo))
      .status;
  assert.equal(await statusOf("http://localhost/files/../admin"), 403);
  assert.equal(await statusOf("http://localhost/files/%2e%2e/admin"), 403);
  assert.equal(await statusOf("http://bad host/"), 400);
});

Deno.test("a method that a route lacks answers 405, and names those that it has", async () => {
  assert.equal((await get("/events/x", { method: "PUT" })).status, 405);
  const { status, headers } = await get("/", { method: "POST" });
  assert.deepEqual([status, headers.get("allow")], [405, "GET, HEAD"]);
});

Deno.test("a static file is compressed on request, and not sent again while its ETag holds", async () => {
  for (const encoding of ["br", "gzip"]) {
    const request = new Request(`${base}/site.css`, { headers: { "accept-encoding": encoding } });
    const response = await app.handler()(request, {} as Deno.ServeHandlerInfo);
    assert.equal(response.headers.get("content-encoding"), encoding);
    assert.match(await (await fetch(request)).text(), /margin/);
  }
  const { headers } = await get("/site.css");
  assert.equal(headers.get("cache-control"), "no-cache");
  assert.equal((await get("/site.css", { headers: { "if-none-match": headers.get("etag")! } })).status, 304);
});
