import assert from "node:assert/strict";
import { eraseMessages } from "@/lib/customers/erase_messages.ts";
import { forgetOldDeliveries } from "@/lib/webhooks/deliveries.ts";
import { getEndpoint } from "@/lib/webhooks/endpoints.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { fakeSmtp } from "@/tests/support/fake_smtp.ts";
import { openHouse } from "@/tests/support/house.ts";
import { signIn } from "@/tests/support/staff.ts";
import { announce, receiver, settled } from "@/tests/support/outbox.ts";

/** As a receiver would, following the specification. */
async function isSigned({ headers, body }: { headers: Headers; body: string }, secret: string) {
  const bytes = Uint8Array.fromBase64(secret.replace(/^whsec_/, ""));
  const key = await crypto.subtle.importKey("raw", bytes, { name: "HMAC", hash: "SHA-256" }, false, [
    "verify",
  ]);
  const [version, signature] = headers.get("webhook-signature")!.split(",");
  const signed = new TextEncoder().encode(
    [headers.get("webhook-id"), headers.get("webhook-timestamp"), body].join("."),
  );
  return version === "v1" &&
    await crypto.subtle.verify("HMAC", key, Uint8Array.fromBase64(signature), signed);
}

Deno.test("outgoing webhooks", async (t) => {
  await using smtp = await fakeSmtp();
  await using hooks = receiver();
  await using house = await openHouse({
    ...smtp.settings,
    WEBHOOKS_ALLOW_PRIVATE: "true",
    DATABASE_POOL_SIZE: "1",
    OUTSIDE_RETRIES: "0",
    JOB_RETRIES: "1",
    BREAKER_FAILURES: "3",
    BREAKER_PAUSE_MS: "600000",
  });
  const { db, outside } = house.services;
  const headers = { cookie: (await signIn(house)).cookie };
  const event = await house.addEvent();
  const cancelled = { topic: "event.cancelled", eventId: event.id };

  async function subscribe(path: string, patterns: string) {
    const answer = await house.post("/admin/webhooks", { url: hooks.url(path), patterns }, { headers });
    assert.equal(answer.status, 303);
    const page = answer.headers.get("location")!;
    const endpoint = await getEndpoint(db, Number(page.split("/").at(-1)));
    const act = async (fields: Record<string, string>) =>
      (await house.post(page, fields, { headers })).status;
    return {
      ...endpoint,
      act,
      page: async () => (await house.request(page, { headers })).text,
      log: () => house.sql`select * from webhook_deliveries where endpoint_id = ${endpoint.id} order by id`,
      [Symbol.asyncDispose]: async () => assert.equal(await act({ intent: "delete" }), 303),
    };
  }

  await t.step("a subscriber gets the topics that match, signed, and no others", async () => {
    await using orders = await subscribe("/orders", "order.*");
    await using events = await subscribe("/events", "Event.Cancelled, event.*");
    const order = await house.buy(event, [1], { name: "王芳" });
    const about = { eventId: event.id, orderId: order.id };
    await announce(
      house,
      { ...about, topic: "order.resent" },
      { ...about, topic: "event.cancelled" },
      cancelled,
    );
    await settled(house);
    assert.deepEqual(hooks.calls.map(({ path, body }) => `${path} ${JSON.parse(body).type}`).sort(), [
      "/events event.cancelled",
      "/orders order.paid",
    ]);
    const [call] = hooks.at("/orders");
    assert.deepEqual([await isSigned(call, orders.secret), await isSigned(call, events.secret)], [
      true,
      false,
    ]);
    assert.match(call.headers.get("webhook-timestamp")!, /^\d{10}$/);
    const { timestamp, data } = JSON.parse(call.body);
    assert.equal(new Date(timestamp).toISOString(), timestamp);
    assert.deepEqual([data.event.slug, data.order.id, data.order.name], [event.slug, order.id, "王芳"]);
    assert.ok(!call.body.includes(order.tickets[0].code));

    await db.transaction({}, (tx) => eraseMessages(tx, { email: order.email, orderIds: [order.id] }));
    const [{ payload }] = await orders.log();
    assert.deepEqual(payload.data.order, { ...data.order, name: "", email: "" });
  });

  await t.step(
    "a failure is retried with the same id and body, and repeats no mail or other webhook",
    async () => {
      await using flaky = await subscribe("/flaky", "order.paid");
      await using _steady = await subscribe("/steady", "order.paid");
      hooks.answer = (path) =>
        new Response("", { status: path === "/flaky" && hooks.at(path).length === 1 ? 503 : 200 });
      await house.buy(event, [2], { email: "once@example.org" });
      await settled(house);
      const [first, second] = hooks.at("/flaky");
      assert.deepEqual([second.headers.get("webhook-id"), second.body], [
        first.headers.get("webhook-id"),
        first.body,
      ]);
      assert.deepEqual((await flaky.log()).map((row) => [row.status, row.attempts]), [["delivered", 2]]);
      assert.equal(hooks.at("/steady").length, 1);
      assert.equal(smtp.received.filter((mail) => mail.to === "once@example.org").length, 1);
    },
  );

  await t.step("a failing mail does not repeat a webhook", async () => {
    await using _calm = await subscribe("/calm", "order.paid");
    smtp.behaviour = "defer";
    await house.buy(event, [3], { email: "slow@example.org" });
    await eventually(() => smtp.offered.includes("slow@example.org"));
    smtp.behaviour = "accept";
    await settled(house);
    assert.equal(smtp.offered.filter((address) => address === "slow@example.org").length, 2);
    assert.equal(hooks.at("/calm").length, 1);
  });

  await t.step("an endpoint that keeps failing opens its own breaker, and no other", async () => {
    await using down = await subscribe("/down", "event.*");
    await using up = await subscribe("/up", "event.*");
    hooks.answer = (path) => new Response("<b>no</b>", { status: path === "/down" ? 500 : 200 });
    await announce(house, cancelled, cancelled, cancelled);
    await settled(house);
    const stateOf = ({ id }: { id: number }) =>
      outside.breakers().find(({ service }) => service.startsWith(`Webhook ${id} `))?.state;
    assert.deepEqual([stateOf(down), stateOf(up)], ["open", "closed"]);
    assert.deepEqual([hooks.at("/down").length, hooks.at("/up").length], [3, 3]);
    assert.deepEqual((await down.log()).map((row) => row.status), ["failed", "failed", "failed"]);
    assert.match(
      (await house.request("/admin/system", { headers })).text,
      /Retry all 3.*Open: calls are paused/s,
    );

    assert.equal(await down.act({ intent: "test" }), 303);
    assert.match(await down.page(), /webhook\.test.*answered 500\. &lt;b/s);

    await house.sql`update webhook_deliveries set created_at = now() - interval '31 days'`;
    await forgetOldDeliveries(db);
    assert.deepEqual([(await down.log()).length, (await up.log()).length], [3, 0]);
  });

  await t.step("410 switches an endpoint off, and after that a delivery can be sent again", async () => {
    await using gone = await subscribe("/gone", "event.*");
    hooks.answer = () => new Response("", { status: 410 });
    await announce(house, cancelled);
    await settled(house);
    await announce(house, cancelled);
    await settled(house);
    const [delivery, ...others] = await gone.log();
    assert.deepEqual([delivery.status, delivery.attempts, others], ["failed", 1, []]);

    hooks.answer = () => new Response(null, { status: 204 });
    const settings = { url: gone.url, patterns: "event.*", enabled: "on" };
    assert.equal(await gone.act({ ...settings, version: "1" }), 409);
    assert.equal(await gone.act({ ...settings, version: "2" }), 303);
    assert.equal(await gone.act({ intent: "again", delivery: String(delivery.id) }), 303);
    await settled(house);
    assert.equal((await gone.log())[0].status, "delivered");
    assert.equal((await house.sql`select from pgboss.job where state = 'failed'`).count, 0);
  });

  await t.step(
    "a redirect is a failure and is not followed, and an endless answer is cut short",
    async () => {
      await using odd = await subscribe("/odd", "*");
      hooks.answer = () => Response.redirect(hooks.url("/elsewhere"), 307);
      await odd.act({ intent: "test" });
      hooks.answer = () =>
        new Response(new ReadableStream({ pull: (body) => body.enqueue(new Uint8Array(4096).fill(120)) }));
      await odd.act({ intent: "test" });
      const log = (await odd.log()).map((row) => [row.status, row.answerStatus, row.answer.length]);
      assert.deepEqual(log, [["failed", 307, 0], ["delivered", 200, 500]]);
      assert.deepEqual(hooks.at("/elsewhere"), []);
    },
  );

  await t.step("a silent endpoint is given up on", async () => {
    await using twin = await house.twin({ OUTSIDE_TIMEOUT_MS: "100" });
    await using silent = await subscribe("/silent", "*");
    const { promise, resolve } = Promise.withResolvers<Response>();
    hooks.answer = () => promise;
    await twin.post(`/admin/webhooks/${silent.id}`, { intent: "test" }, { headers });
    resolve(new Response());
    assert.equal((await silent.log())[0].failure, "late");
    assert.match(await silent.page(), /The endpoint did not answer in time\./);
  });

  await t.step("a bad form says why and keeps what was typed", async () => {
    const url = hooks.url("/typed");
    const cases = [
      [{ url: "typed", patterns: "*" }, /Enter an address such as/],
      [{ url: url.replace("http", "ftp"), patterns: "*" }, /Enter an address such as/],
      [{ url: url.replace("//", "//me:pw@"), patterns: "*" }, /user name and password/],
      [{ url, patterns: "orders.*" }, /No topic matches orders\.\*/],
      [{ url, patterns: " , " }, /Name a topic/],
    ] as const;
    for (const [fields, why] of cases) {
      const answer = await house.post("/admin/webhooks", fields, { headers });
      assert.equal(answer.status, 422);
      assert.match(answer.text, why);
      assert.ok(answer.text.includes(`value="${fields.url}"`));
    }
  });

  await t.step("only owners manage webhooks, and the audit log never holds a secret", async () => {
    await using owned = await subscribe("/owned", "*");
    const manager = { headers: { cookie: (await signIn(house, "manager")).cookie } };
    for (const path of ["/admin/webhooks", `/admin/webhooks/${owned.id}`]) {
      assert.equal((await house.request(path, manager)).status, 403);
      assert.equal((await house.post(path, { intent: "delete" }, manager)).status, 403);
    }
    const entries = JSON.stringify(await house.sql`select * from audit_log where kind = 'webhook'`);
    assert.match(entries, /127\.0\.0\.1/);
    assert.doesNotMatch(entries, /whsec_/);
  });

  await house.assertInvariants();
});
