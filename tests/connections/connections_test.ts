import assert from "node:assert/strict";
import { lostSecrets } from "@/lib/connections/lost_secrets.ts";
import { english } from "@/lib/i18n/english.ts";
import { STRIPE_EVENTS, tryStripe } from "@/lib/payments/providers/try_stripe.ts";
import { parseConfig } from "@/lib/platform/config.ts";
import { eventually } from "../support/eventually.ts";
import { fakeSmtp } from "../support/fake_smtp.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { type House, openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { formsOf, SECRET_KEY } from "./helpers.ts";

const MAIL_PASSWORD = "p/ss:w@rd%41 #é";

Deno.test("the owner sets up in the browser", async (t) => {
  await using smtp = await fakeSmtp();
  await using stripe = new FakeStripe();
  const { STRIPE_SECRET_KEY: key, STRIPE_WEBHOOK_SECRET: webhookSecret, ...standIn } = stripe.settings;
  await using house = await openHouse({ ...standIn, SECRET_KEY, DATABASE_POOL_SIZE: "1" });
  await using twin = await house.twin();
  const owner = await signIn(house);
  const submit = formsOf(house, owner);
  const pageOf = async (server: House, path = "/admin/connections") =>
    (await server.request(path, { headers: { cookie: owner.cookie } })).text;
  const event = await house.addEvent({ testMode: false, allowOffline: true });
  const rehearsal = await house.addEvent();
  const mail = {
    host: "127.0.0.1",
    port: new URL(smtp.settings.SMTP_URL).port,
    security: "none",
    user: "box@example.org",
    password: MAIL_PASSWORD,
    from: "tickets@example.org",
  };

  await t.step("nothing is tried or saved without their password", async () => {
    assert.match((await submit("mail save", { ...mail, current: "guess" })).text, /not your password/);
    assert.match(
      (await submit("stripe save", { key, webhookSecret, current: "" })).text,
      /not your password/,
    );
    assert.deepEqual([smtp.logins, stripe.calls, house.services.savedSettings.values], [[], [], {}]);
  });

  await t.step("a trial says what is wrong, and then nothing is saved", async () => {
    const trouble = async (
      fields: Record<string, string>,
      expected: RegExp,
      step?: string,
      reply?: string,
    ) => {
      smtp.refuse = (at) => at === step ? reply : undefined;
      const { status, text } = await submit("mail save", { ...mail, ...fields });
      assert.equal(status, 422);
      assert.match(text, expected);
    };
    await trouble({}, /refused the user name or the password/, "login", "535 No");
    await trouble({}, /refused the sender: 553 Not yours/, "sender", "553 Not yours");
    await trouble({ security: "starttls" }, /does not offer this kind of encryption/);
    await trouble({ security: "tls" }, /does not offer this kind of encryption/);
    await trouble({ host: "smtp://127.0.0.1" }, /only the server/);
    const gone = await fakeSmtp();
    await gone[Symbol.asyncDispose]();
    await trouble({ port: new URL(gone.settings.SMTP_URL).port }, /Nothing answers at 127.0.0.1/);
    assert.match((await submit("stripe save", { key: "pk_test_1", webhookSecret })).text, /publishable key/);
    assert.match(
      (await submit("stripe save", { key: "rk_test_1", webhookSecret })).text,
      /does not know this key/,
    );
    assert.deepEqual(house.services.savedSettings.values, {});
  });

  await t.step("mail goes out from every process, with no restart", async () => {
    assert.match((await submit("mail save", mail)).text, /Saved, and in use/);
    await smtp.mailTo(owner.email, /works/);
    await eventually(() => twin.services.smtp.isConnected);
    await twin.buy(rehearsal, [1], { email: "first@example.org" });
    assert.match((await smtp.mailTo("first@example.org")).from, /tickets@example.org/);
    assert.equal(smtp.logins.at(-1), `box@example.org:${MAIL_PASSWORD}`);
  });

  await t.step("a card order in flight survives a new key, and holds up disconnecting", async () => {
    assert.equal((await submit("stripe save", { key, webhookSecret })).status, 200);
    await eventually(() => twin.services.config.STRIPE_SECRET_KEY);
    const policy = (await twin.request(`/events/${event.slug}`)).headers.get("content-security-policy");
    assert.ok(policy?.includes(stripe.url));
    const order = await twin.buy(event, [1], { payment: "stripe" });
    assert.match((await submit("stripe remove")).text, /1 card payment or refund is still under way/);

    const { findSession } = stripe;
    stripe.findSession = () => undefined;
    assert.match((await submit("stripe save", { key: "sk_test_other" })).text, /not for the account/);
    stripe.findSession = findSession;
    assert.match((await submit("stripe save", { key: "sk_live_1" })).text, /another for live keys/);
    assert.equal((await submit("stripe save", { key: "sk_test_rolled" })).status, 200);
    await eventually(() => twin.services.config.STRIPE_SECRET_KEY === "sk_test_rolled");
    stripe.pay(order);
    await stripe.deliver(twin);
    assert.equal((await house.order(order)).status, "paid");
  });

  await t.step("the locale reaches pages that were cached", async () => {
    assert.match(await pageOf(twin, `/events/${event.slug}`), /€25/);
    assert.match((await submit("locale try", { locale: "de_DE" })).text, /1\.234,50/);
    assert.equal((await submit("locale save", { locale: "not a locale" })).status, 422);
    assert.equal(house.services.config.LOCALE, "en");
    await submit("locale save", { locale: "de_DE" });
    await eventually(() => twin.services.config.LOCALE === "de-DE");
    assert.match(await pageOf(twin, `/events/${event.slug}`), /25(,00)?\s€/);
  });

  await t.step("no secret is in a page, the audit log or the table", async () => {
    const log = await pageOf(house, "/admin/audit-log");
    assert.match(log, /Connected the mail server 127.0.0.1/);
    const rows = [await house.sql`select * from saved_settings`, await house.sql`select * from audit_log`];
    assert.doesNotMatch(log + await pageOf(house) + JSON.stringify(rows), /ss(:|%3A)w|sk_test_|whsec_fake/);
  });

  await t.step("the environment wins, and is shown as fixed", async () => {
    await using fixed = await house.twin({ ...smtp.settings, MAIL_FROM: "env@example.org", LOCALE: "en" });
    assert.partialDeepStrictEqual(fixed.services.config, {
      ...smtp.settings,
      MAIL_FROM: "env@example.org",
      LOCALE: "en",
    });
    assert.match(await pageOf(fixed), /SMTP_URL is set in the server.*LOCALE is set in the server/s);
    assert.equal((await formsOf(fixed, owner)("locale save", { locale: "fi" })).status, 409);
  });

  await t.step("without the key, Usher says what to enter again, and mail waits", async () => {
    await using keyless = await house.twin({ SECRET_KEY: "" });
    assert.match(
      (await lostSecrets(keyless.services)).map(english).join(),
      /password again.*signing secret again/,
    );
    assert.match(await pageOf(keyless), /Some secrets cannot be read.*Set SECRET_KEY to 32/s);
    assert.equal(keyless.services.config.STRIPE_SECRET_KEY, undefined);
    assert.equal(await keyless.services.smtp.atOnce(), 0);
    assert.match((await formsOf(keyless, owner)("mail save", mail)).text, /until SECRET_KEY is set/);
    assert.deepEqual(await lostSecrets(house.services), []);
  });

  await t.step("the password is kept for the same server, and cleared for another", async () => {
    assert.equal((await submit("mail save", { ...mail, password: "", from: "new@example.org" })).status, 200);
    const logins = smtp.logins.length;
    const moved = { ...mail, host: "127.0.0.2", password: "" };
    assert.match((await submit("mail save", moved)).text, /Enter the mail server.{1,6}s password/);
    assert.equal((await submit("mail save", { ...moved, anyway: "on" })).status, 200);
    assert.equal(new URL(house.services.config.SMTP_URL!).password, "");
    assert.equal((await house.sql`select from saved_settings where name = 'SMTP_PASSWORD'`).count, 0);
    assert.equal(smtp.logins.length, logins);
    await submit("mail remove");
    await eventually(() => !twin.services.smtp.isConnected);
  });
});

Deno.test("trying Stripe says what its webhook endpoint lacks", async () => {
  let data: object[] = [];
  await using standIn = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => Response.json({ data }),
  );
  const config = parseConfig({
    BASE_URL: "https://tickets.example.org",
    STRIPE_SECRET_KEY: "sk_test_fake",
    STRIPE_WEBHOOK_SECRET: "whsec_fake",
    STRIPE_API_URL: `http://127.0.0.1:${standIn.addr.port}`,
  });
  const right = {
    url: `${config.BASE_URL}/webhooks/stripe`,
    status: "enabled",
    enabled_events: STRIPE_EVENTS,
  };
  const cases: [object, RegExp][] = [
    [{ url: "https://old.example.org/webhooks/stripe" }, /no webhook endpoint/],
    [{ status: "disabled" }, /is disabled/],
    [{ enabled_events: STRIPE_EVENTS.slice(1) }, /Add these events.*: checkout.session.completed\.$/],
    [{}, /sends all the events/],
  ];
  for (const [difference, expected] of cases) {
    data = [{ ...right, ...difference }];
    assert.match(english((await tryStripe(config)).webhook!.text), expected);
  }
});
