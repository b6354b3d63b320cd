import assert from "node:assert/strict";
import { makeRound } from "@/lib/health/background.ts";
import { type HealthCheck, runCheck } from "@/lib/health/check.ts";
import { ADDRESS, judgeAddress, PROXY } from "@/lib/health/checks/address.ts";
import { BACKUPS } from "@/lib/health/checks/backups.ts";
import { CLOCK } from "@/lib/health/checks/clock.ts";
import { SECRETS, STRIPE_KEY, STRIPE_WEBHOOK } from "@/lib/health/checks/connections.ts";
import { judgeSpace } from "@/lib/health/checks/disk.ts";
import { WALLET } from "@/lib/health/checks/wallet.ts";
import { askForAudit } from "@/lib/health/report.ts";
import { scanWhenQuiet } from "@/lib/health/scan.ts";
import { english } from "@/lib/i18n/english.ts";
import { sentences } from "@/lib/i18n/message.ts";
import type { Config } from "@/lib/platform/config.ts";
import { VERSION } from "@/lib/platform/version.ts";
import { BY_CARD, deliverAll, NO_SWEEPS } from "@/tests/payments/helpers.ts";
import { eventually } from "@/tests/support/eventually.ts";
import { fakeSmtp } from "@/tests/support/fake_smtp.ts";
import { FakeStripe } from "@/tests/support/fake_stripe.ts";
import { type House, openHouse } from "@/tests/support/house.ts";
import { settled, write } from "@/tests/support/outbox.ts";
import { signIn } from "@/tests/support/staff.ts";
import { walletKeys } from "@/tests/tickets/certificates.ts";

async function verdictOf(house: House, check: HealthCheck, settings: Partial<Config> = {}) {
  const { services } = house;
  const { state, text, remedy } = await runCheck(
    { ...services, config: { ...services.config, ...settings } },
    check,
  );
  return `${state}: ${english(sentences(text, remedy))}`;
}

function standIn(handler: Deno.ServeHandler) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
  return Object.assign(server, { url: `http://127.0.0.1:${server.addr.port}` });
}

Deno.test("trouble speaks up", async (t) => {
  await using smtp = await fakeSmtp();
  await using house = await openHouse({ ...smtp.settings, JOB_RETRIES: "0", BREAKER_FAILURES: "100" });
  await using twin = await house.twin();
  // The test makes each round itself.
  for (const { services } of [house, twin]) await services.timers.stop();
  const owner = await signIn(house);
  const manager = await signIn(house, "manager");
  const page = async (path: string, { cookie } = manager) =>
    (await house.request(path, { headers: { cookie } })).text;
  const metrics = async () =>
    (await twin.request("/metrics", { headers: { authorization: `Bearer ${house.token}` } })).text;
  /** Both processes make their round, some minutes on. */
  const later = async () => {
    await house.sql`
      update health_checks set due_at = now(), failing_since = failing_since - interval '5 minutes',
        checked_at = checked_at - interval '5 minutes'
      where name <> 'audit'`;
    await Promise.all([makeRound(house.services), makeRound(twin.services)]);
    await settled(house);
  };
  const told = () => smtp.received.filter(({ subject }) => /needs attention/.test(subject));
  const bounce = async () => {
    smtp.refuse = (step, address) =>
      step === "recipient" && address.startsWith("nobody") ? "550 Unknown" : undefined;
    await write(house, { to: "nobody@example.org" });
    await settled(house);
  };

  await t.step("a new installation has no trouble, and its pages show the version", async () => {
    await later();
    const health = await page("/admin/health");
    assert.doesNotMatch(health, /Fails/);
    assert.match(health, /Stripe is not connected/);
    const dashboard = await page("/admin");
    assert.doesNotMatch(dashboard, /health checks? fail/);
    assert.ok(dashboard.includes(`Usher ${VERSION}`));
  });

  await t.step("a round calls nobody while nothing is due", async () => {
    let calls = 0;
    smtp.refuse = (step) => void (step === "connect" && calls++);
    await Promise.all([makeRound(house.services), makeRound(twin.services)]);
    assert.equal(calls, 0);
    await later();
    assert.equal(calls, 1);
  });

  await t.step(
    "when the mail server is gone and mail dies, the dashboard and the metrics show it",
    async () => {
      smtp.refuse = (step) => step === "connect" ? "554 No service" : undefined;
      await write(house, { to: "buyer@example.org" });
      await settled(house);
      assert.match(await page("/admin"), /1 job has failed and been given up: Letters \(1\)/);
      await house
        .sql`update health_checks set checked_at = checked_at - interval '1 minute' where name = 'mail'`;
      await makeRound(house.services);
      assert.match(await page("/admin"), /2 health checks fail.*No mail is going out.*554 No service/s);
      const text = await metrics();
      assert.match(text, /^usher_dead_letters\{kind="letters"\} 1$/m);
      assert.match(text, /^usher_health_failing\{check="mail"\} 1$/m);
      assert.match(text, /^usher_jobs\{kind="letters",state="waiting"\} 0$/m);
      assert.doesNotMatch(await page("/admin", await signIn(house, "box_office")), /health checks? fail/);
    },
  );

  await t.step("the owner's mail waits for the mail server, and goes once from two processes", async () => {
    await later();
    assert.match(await metrics(), /^usher_dead_letters\{kind="letters"\} 1$/m);
    smtp.refuse = () => {};
    await later();
    await later();
    assert.deepEqual(told().map(({ to, subject }) => [to, subject]), [[
      owner.email,
      "Usher needs attention: Dead letters",
    ]]);
    assert.match(told()[0].text, /retry or discard/);
    assert.ok(told()[0].links.some((link) => link.endsWith("/admin/health")));
  });

  await t.step("more of the same brings no mail, nor does a blip, but failing anew does", async () => {
    const mend = async () => {
      await house.sql`delete from pgboss.job where state = 'failed'`;
      await later();
    };
    await bounce();
    await later();
    await mend();
    assert.doesNotMatch(await page("/admin"), /health checks? fail/);
    await bounce();
    await later();
    await mend();
    assert.equal(told().length, 1);
    await bounce();
    await later();
    await later();
    assert.equal(told().length, 2);
    await mend();
  });

  await t.step(
    "the audit waits out an on-sale, leaves an idle house alone, and tells of a broken rule",
    async () => {
      const event = await house.addEvent();
      await house.buy(event, [1]);
      const audited = async () => {
        await scanWhenQuiet(twin.services);
        const [row] = await house.sql`
        select verdict->>'state' as state from health_checks
        where name = 'audit' and checked_at > now() - interval '1 hour'`;
        return row?.state;
      };
      const age = (table: string, column: string) =>
        house.sql.unsafe(`update ${table} set ${column} = ${column} - interval '2 days'`);
      await house.sql`update events set sales_open_at = now()`;
      assert.equal(await audited(), undefined);
      await house.sql`update events set sales_open_at = null`;
      assert.equal(await audited(), "ok");

      await age("health_checks", "checked_at");
      await age("orders", "created_at");
      assert.equal(await audited(), undefined);
      await house.buy(event, [2]);
      await house.sql`update tickets set place_id = 40 where place_id = 2`;
      assert.equal(await audited(), "failing");
      await later();
      assert.match(told()[2].text, /sold places and valid tickets match/);

      await house.sql`update tickets set place_id = 2 where place_id = 40`;
      await house.post("/admin/health", { intent: "audit" }, { headers: { cookie: manager.cookie } });
      assert.equal(await audited(), "ok");
    },
  );

  await t.step("an audit under way gives way to a sale, and is due again", async () => {
    await askForAudit(house.services);
    await house.services.db.transaction({}, async (tx) => {
      await tx`lock table tickets`;
      const scan = scanWhenQuiet(twin.services);
      await eventually(async () =>
        (await house.sql`select from pg_locks where relation = 'tickets'::regclass and not granted`).count
      );
      await house.sql`update events set sales_open_at = now()`;
      await scan;
    });
    assert.match(await page("/admin/health"), /keep all \d+ rules.*once the on-sale is over/s);
  });

  await t.step("an open breaker is in the metrics", async () => {
    const guard = twin.services.outside.guard("shaky", () => true);
    assert.match(await metrics(), /^usher_breaker_open\{service="shaky"\} 0$/m);
    const fail = () => guard.call(() => Promise.reject(new Error("down"))).catch(() => {});
    await Promise.all(Array.from({ length: 50 }, fail));
    assert.match(await metrics(), /^usher_breaker_open\{service="shaky"\} 1$/m);
  });
});

Deno.test("each health check names its cause and its remedy", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, ...NO_SWEEPS });
  const verdict = (check: HealthCheck, settings?: Partial<Config>) => verdictOf(house, check, settings);
  const event = await house.addEvent();

  await t.step("the disk warns before it is full, in proportion to its size", () => {
    const states = [[0.9, 10], [1.1, 10], [2, 50], [3, 50], [6, 4000]].map(([free, total]) =>
      judgeSpace("/data", { freeBytes: free * 1e9, totalBytes: total * 1e9 }, false).state
    );
    assert.deepEqual(states, ["failing", "ok", "failing", "ok", "ok"]);
  });

  await t.step("Stripe's key", async () => {
    assert.match(await verdict(STRIPE_KEY), /^ok/);
    assert.match(
      await verdict(STRIPE_KEY, { STRIPE_SECRET_KEY: "rolled" }),
      /^failing.*Copy the secret key/,
    );
    assert.match(await verdict(STRIPE_WEBHOOK, { STRIPE_SECRET_KEY: undefined }), /^unused/);
  });

  await t.step(
    "a bad signature counts only once payments go unannounced, and a good one ends it",
    async () => {
      const webhook = async () => {
        await house.services.payments.webhookSigns.save(house.services.db);
        return await verdict(STRIPE_WEBHOOK);
      };
      const payUnannounced = async (seat: number) => {
        const order = await house.buy(event, [seat], BY_CARD);
        stripe.pay(order);
        await house.request(`/orders/${order.id}`);
        await house.sql`update payment_requests set created_at = now() - interval '20 minutes'`;
      };
      await house.sql`update migrations set applied_at = now() - interval '3 days'`;
      for (const seat of [1, 2]) await payUnannounced(seat);
      assert.doesNotMatch(await webhook(), /^failing/);
      await payUnannounced(3);
      assert.match(await webhook(), /^failing: No webhook came for the last 3 card payments/);
      const refused = () =>
        house.request("/webhooks/stripe", {
          method: "POST",
          body: "{}",
          headers: { "stripe-signature": "t=1,v1=0" },
        });
      await refused();
      assert.match(await webhook(), /^failing.*Copy the signing secret/);
      await deliverAll(house, stripe);
      await refused();
      assert.doesNotMatch(await webhook(), /^failing/);
    },
  );

  await t.step("the clock", async () => {
    assert.match(await verdict(CLOCK), /^ok: It agrees with the database's and Stripe's/);
    const date = () => new Date(Date.now() + 600_000).toUTCString();
    await using ahead = standIn(() => new Response(null, { headers: { date: date() } }));
    assert.match(
      await verdict(CLOCK, { STRIPE_API_URL: ahead.url }),
      /^failing.*seconds behind Stripe's.*timedatectl/,
    );
  });

  await t.step("the address", async () => {
    assert.match(await verdict(ADDRESS), /^ok/);
    assert.match(english(judgeAddress("https://tickets.example.org", false)!.text), /only an example/);
    assert.match(english(judgeAddress("http://192.0.2.1", false)!.text), /not encrypted/);
    assert.equal(judgeAddress("http://192.168.1.5:8000", false), null);
    assert.match(await verdict(ADDRESS, { BASE_URL: house.url.replace("http", "https") }), /^failing/);
    const gone = standIn(() => new Response());
    await gone.shutdown();
    assert.match(
      await verdict(ADDRESS, { BASE_URL: gone.url.replace("http", "https") }),
      /^failing: Nothing answers.*that the proxy is running/,
    );
    const live = { STRIPE_SECRET_KEY: "sk_live_fake" };
    assert.match(await verdict(ADDRESS, live), /^ok/);
    await house.addEvent({ testMode: false });
    assert.match(await verdict(ADDRESS, live), /^failing.*only on this machine. Set BASE_URL/);
  });

  await t.step("the proxy", async () => {
    assert.match(await verdict(PROXY), /^unused/);
    await using proxy = standIn(({ url }) =>
      fetch(url.replace(proxy.url, house.url), { headers: { "x-forwarded-for": "203.0.113.9" } })
    );
    assert.match(await verdict(PROXY, { BASE_URL: proxy.url }), /^ok/);
    assert.match(
      await verdict(PROXY, { BASE_URL: proxy.url, TRUSTED_PROXIES: [] }),
      /^failing.*Set TRUSTED_PROXIES/,
    );
  });

  await t.step("backups", async () => {
    assert.match(await verdict(BACKUPS), /^unused.*BACKUP_DIR/);
    const folder = { BACKUP_DIR: "/nowhere" };
    assert.match(await verdict(BACKUPS, folder), /^failing: There is no good backup/);
    await house.sql`update migrations set applied_at = now()`;
    assert.match(await verdict(BACKUPS, folder), /^ok: The first is still to come/);
  });

  await t.step("a secret that cannot be read", async () => {
    assert.match(await verdict(SECRETS), /^ok/);
    await using other = await house.twin({ SECRET_KEY: "a key that the first server lacks" });
    await house.services.db.transaction(
      {},
      (tx) => other.services.savedSettings.write(tx, { SMTP_PASSWORD: "sesame" }),
    );
    await house.services.savedSettings.load();
    assert.match(await verdict(SECRETS), /^failing.*Enter the mail server's password again/);
  });

  await t.step("a wallet's certificate", async () => {
    assert.match(await verdict(WALLET), /^unused/);
    const { settings, expired } = walletKeys();
    assert.match(
      await verdict(WALLET, { ...settings, APPLE_WALLET_CERTIFICATE: expired }),
      /^failing.*expired on/,
    );
    assert.match(
      await verdict(WALLET, { APPLE_WALLET_CERTIFICATE: "/nowhere.pem" }),
      /^failing: APPLE_WALLET_CERT/,
    );
  });
});
