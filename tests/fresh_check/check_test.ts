// Every expectation here holds on Fresh 2.3.3.
import assert from "node:assert/strict";
import { launchBrowser } from "../support/browser.ts";
import { serveDuringTests } from "./serve.ts";

const base = await serveDuringTests();

async function get(path: string, init?: RequestInit) {
  const response = await fetch(base + path, { redirect: "manual", ...init });
  return { status: response.status, headers: response.headers, text: await response.text() };
}

Deno.test("a page is wrapped in _app and sees the handler's data, state and params", async () => {
  const { status, headers, text } = await get("/events/caf%C3%A9");
  assert.equal(status, 200);
  assert.equal(headers.get("content-type"), "text/html; charset=utf-8");
  assert.match(text, /^<!DOCTYPE html><html lang="en"><head><title>Event café<\/title>/);
  assert.match(text, /<h1>café<\/h1>/);
  assert.match(text, /Seats: 1</);
  assert.equal(headers.get("x-route"), "/events/:slug");
});

Deno.test("a literal segment wins over a parameter", async () => {
  assert.match((await get("/events/new")).text, /<h1>New<\/h1>/);
});

Deno.test("a rest parameter and a handler for all methods", async () => {
  const { text } = await get("/files/a/b.txt", { method: "DELETE" });
  assert.deepEqual(JSON.parse(text), { path: "a/b.txt", method: "DELETE", from: "tcp" });
});

Deno.test("POST redirects, or renders the page with a status and headers", async () => {
  const done = await get("/events/x", { method: "POST", body: new URLSearchParams({ seat: "1" }) });
  assert.deepEqual([done.status, done.headers.get("location")], [303, "/"]);
  const refused = await get("/events/x", { method: "POST", body: new URLSearchParams({ other: "1" }) });
  assert.deepEqual([refused.status, refused.headers.get("x-reason")], [422, "empty"]);
  assert.match(refused.text, /Pick a seat/);
});

Deno.test("HEAD is answered by GET", async () => {
  const { status, text } = await get("/events/x", { method: "HEAD" });
  assert.deepEqual([status, text], [200, ""]);
});

Deno.test("middleware runs from the outside in, and a layout wraps its folder alone", async () => {
  const admin = await get("/admin", { headers: { "x-role": "admin" } });
  assert.equal(admin.headers.get("x-trail"), "main>root>admin");
  assert.match(admin.text, /<body><section id="admin"><h1>Dashboard<\/h1><\/section>/);
  assert.doesNotMatch((await get("/")).text, /id="admin"/);
});

Deno.test("no spelling of a path skips its folder's middleware", async () => {
  for (const path of ["/admin", "/admin/", "//admin", "/%61dmin", "/ADMIN"]) {
    const { status, text } = await get(path);
    assert.ok(status === 403 || status === 404, `${path} answered ${status}`);
    assert.doesNotMatch(text, /Dashboard/);
  }
});

Deno.test("errors render _error with their status and leak nothing", async () => {
  const cases = [["/events/gone", 410, "410"], ["/nope", 404, "404"], [
    "/events/boom",
    500,
    "other",
  ]] as const;
  for (const [path, expected, label] of cases) {
    const { status, text } = await get(path);
    assert.equal(status, expected);
    assert.ok(text.includes(`<h1>Error ${label}</h1>`));
    assert.doesNotMatch(text, /secret detail/);
  }
});

Deno.test("a thrown error passes through middleware, so code after next() is skipped", async () => {
  assert.equal((await get("/events/gone")).headers.get("x-trail"), null);
});

Deno.test("asset() names a static file that may be cached for good; sources are not served", async () => {
  const href = (await get("/")).text.match(/href="(\/site\.css[^"]*)"/)![1];
  const css = await get(href);
  assert.match(css.text, /margin/);
  assert.match(css.headers.get("cache-control")!, /immutable/);
  assert.doesNotMatch((await get("/..%2fmain.ts")).text, /fsRoutes/);
});

Deno.test("a stream's first chunk arrives while the stream stays open", async () => {
  const response = await fetch(`${base}/events/x/live`, { signal: AbortSignal.timeout(2000) });
  const reader = response.body!.getReader();
  assert.equal(new TextDecoder().decode((await reader.read()).value), "data: first\n\n");
  await reader.cancel();
});

Deno.test("a page with no island ships no script", async () => {
  assert.doesNotMatch((await get("/")).text, /<script/);
});

Deno.test({
  name: "islands hydrate one by one, and their props stay text",
  async fn() {
    const label = `</script><b>"é&`;
    const browser = await launchBrowser();
    try {
      const tab = await browser.newPage();
      await tab.goto(`${base}/events/x?${new URLSearchParams({ label })}`, { waitUntil: "networkidle" });
      await tab.click("#a");
      await tab.waitForFunction(() => document.querySelector("#a")!.textContent!.endsWith(": 2"));
      assert.equal(await tab.textContent("#a"), `${label}: 2`);
      assert.equal(await tab.textContent("#b"), "Second: 10");
      assert.equal(await tab.locator("b").count(), 0);
    } finally {
      await browser.close();
    }
  },
});
