import assert from "node:assert/strict";
import { ClientAddresses } from "@/web/http/client_address.ts";
import { assertRefused } from "../support/client.ts";
import { openHouse } from "../support/house.ts";

Deno.test("every request", async (t) => {
  await using house = await openHouse({ WRITES_PER_MINUTE: "3" });
  const event = await house.addEvent();

  await t.step("is answered with a strict policy, errors included", async () => {
    for (
      const path of ["/", `/events/${event.slug}`, "/nowhere", "/events/none", "/admin"]
    ) {
      const { headers } = await house.request(path);
      assert.match(
        headers.get("content-security-policy")!,
        /script-src 'self';.*frame-ancestors 'none'/,
        path,
      );
      assert.doesNotMatch(headers.get("content-security-policy")!, /unsafe/);
      assert.equal(headers.get("x-content-type-options"), "nosniff");
    }
  });

  await t.step("is refused if it writes from another site", async () => {
    const foreign: Record<string, string>[] = [
      { origin: "https://elsewhere.example" },
      { origin: "null" },
      { "sec-fetch-site": "cross-site" },
      { "sec-fetch-site": "same-site" },
    ];
    for (const headers of foreign) {
      assertRefused(await house.tryHold(event, [1], { headers }), 403, "cross_site");
      assert.equal((await house.post(`/events/${event.slug}`, { seat: "1" }, { headers })).status, 403);
    }
    await house.hold(event, [1], { headers: { origin: house.url, "sec-fetch-site": "same-origin" } });
  });

  await t.step("must be JSON if it is an anonymous call, and gets problem JSON back", async () => {
    const refused = await house.tryHold(event, [2], { headers: { "content-type": "text/plain" } });
    assertRefused(refused, 415, "json_required");
    assert.equal(refused.headers.get("content-type"), "application/problem+json");
    assert.equal(refused.headers.get("content-security-policy"), "default-src 'none'");
    assertRefused(await house.api("GET", "/nowhere"), 404, "not_found");
  });

  await t.step("counts against its client's rate, and nobody else's", async () => {
    const answers = [];
    for (const seat of [11, 12, 13, 14]) {
      answers.push(await house.tryHold(event, [seat], { from: "192.0.2.1" }));
    }
    assert.deepEqual(answers.map(({ status }) => status), [201, 201, 201, 429]);
    assert.ok(Number(answers[3].headers.get("retry-after")) > 0);
    await house.hold(event, [14], { from: "192.0.2.2" });
  });

  await t.step("shows in /metrics, which needs a token", async () => {
    assert.equal((await house.request("/metrics")).status, 401);
    const { text } = await house.request("/metrics", { token: house.token });
    assert.match(text, /^usher_holds_total\{result="granted"\} 5$/m);
    assert.match(text, /^usher_refusals_total\{code="rate_limited"\} 1$/m);
    for (const name of ["lock_wait_seconds_count", "batch_size_count", "pool_queue", "cache_lookups_total"]) {
      assert.match(text, new RegExp(`^usher_${name}`, "m"));
    }
    assert.match(text, /^usher_request_seconds_count\{route="\/api\/v1\/events\/:slug\/holds"\}/m);
  });
});

Deno.test("only a trusted proxy can name the client, and only by what it appended", () => {
  const addresses = new ClientAddresses(["192.0.2.1", "2001:db8:ffff::/48"]);
  const clientOf = (peer: string, forwarded: string) =>
    addresses.clientOf(peer, new Headers({ "x-forwarded-for": forwarded }));
  assert.equal(clientOf("192.0.2.9", "203.0.113.5"), "192.0.2.9");
  assert.equal(clientOf("::ffff:192.0.2.1", "198.51.100.1, 203.0.113.5:4711"), "203.0.113.5");
  assert.equal(clientOf("192.0.2.1", "203.0.113.5, 2001:db8:ffff::2"), "203.0.113.5");
  assert.equal(clientOf("192.0.2.1", "[2001:DB8::7]:443"), "2001:db8:0:0::/64");
  assert.equal(clientOf("192.0.2.1", "203.0.113.5, nonsense"), "192.0.2.1");
  const forwarded = new Headers({ "x-forwarded-for": "203.0.113.5" });
  for (const range of ["192.0.2.0/28", "::ffff:192.0.2.0/124"]) {
    assert.deepEqual(
      ["192.0.2.15", "192.0.2.16", "local"].map((peer) =>
        new ClientAddresses([range]).clientOf(peer, forwarded)
      ),
      ["203.0.113.5", "192.0.2.16", "local"],
    );
  }
});

Deno.test("a wrong method on a page or a call is told which ones are allowed", async () => {
  await using house = await openHouse();
  const allowed = async (method: string, path: string) => {
    const { status, headers } = await house.request(path, { method });
    return [status, headers.get("allow")];
  };
  assert.deepEqual(await allowed("PUT", "/api/v1/events"), [405, "GET, HEAD, POST"]);
  assert.deepEqual(await allowed("GET", "/api/v1/checkouts"), [405, "POST"]);
  assert.deepEqual(await allowed("DELETE", "/login"), [405, "GET, HEAD, POST"]);
  assert.deepEqual(await allowed("PUT", "/nowhere"), [404, null]);
});
