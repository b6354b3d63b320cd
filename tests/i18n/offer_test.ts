import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { FakeStripe } from "../support/fake_stripe.ts";
import { openHouse } from "../support/house.ts";
import { signIn } from "../support/staff.ts";
import { poFile } from "./project.ts";

const ALL = ["en", "de", "es", "fi", "fr", "nl"];

Deno.test("the languages that a venue offers", async (t) => {
  await using stripe = new FakeStripe();
  await using house = await openHouse({ ...stripe.settings, DATABASE_POOL_SIZE: "1" });
  const event = await house.addEvent();
  const { cookie } = await signIn(house);
  const page = async (path: string, language: string, headers = {}, usher = house) =>
    (await usher.request(path, { headers: { "accept-language": language, ...headers } })).text;
  const languageOf = async (...args: Parameters<typeof page>) =>
    /<html lang="(.*?)"/.exec(await page(...args))![1];
  const offer = (...offered: string[]) => house.staffApi("PUT", "/languages", { offered });
  const yourTickets = (language: string) =>
    new RegExp(house.services.languages.plainTranslator(language)("Your tickets"));

  await t.step("are all of them in a new installation", async () => {
    assert.deepEqual(bodyOf(await house.api("GET", "/languages"), 200), { offered: ALL, available: ALL });
    for (const language of ALL) {
      const html = await page(`/events/${event.slug}`, `${language}-XX, en;q=0.1`);
      assert.match(html, new RegExp(`<html lang="${language}">`));
      for (const other of ALL) assert.ok(html.includes(`hreflang="${other}" href="http`), other);
    }
    assert.match(await page("/", "fi"), /Ohjelmisto/);
  });

  await t.step("a switch keeps the place, and a shared page nothing of one visitor's", async () => {
    assert.match(await page("/?q=gala&lang=fi", "en"), /href="\?q=gala&amp;lang=de"/);
    assert.match(await page("/nowhere", "en"), /href="\?lang=de"/);
    const other = await house.addEvent();
    assert.doesNotMatch(await page(`/events/${other.slug}?mine=secret&section=secret`, "en"), /secret/);
  });

  await t.step("staff read English, and the door what it asks for", async () => {
    assert.equal(await languageOf("/admin/orders", "de", { cookie }), "en");
    assert.equal(await languageOf(`/admin/door/${event.slug}/lists`, "de", { cookie }), "en");
    assert.equal(await languageOf("/login", "de"), "en");
    assert.match(await page(`/admin/door/${event.slug}`, "de", { cookie }), /Abmelden/);
  });

  await t.step("mail follows the order, whose own page can change it", async () => {
    const order = await house.buy(event, [1], { language: "de-AT", email: "de@example.org" });
    assert.match((await mailTo(house, order.email, yourTickets("de"))).text, /14\. Februar/);
    await page(`/orders/${order.id}`, "fr");
    assert.equal((await house.order(order)).language, "de");
    await page(`/orders/${order.id}?lang=fi`, "de");
    assert.equal((await house.order(order)).language, "fi");
    const friend = { ticket: order.tickets[0].id, name: "Eve", email: "eve@example.org" };
    assert.ok((await house.api("POST", `/orders/${order.id}/transfers`, friend)).status < 300);
    assert.match((await mailTo(house, friend.email)).text, /helmikuuta/);
  });

  await t.step("Stripe's page is in the order's language", async () => {
    await house.buy(event, [2], { language: "nl", payment: "stripe" });
    assert.match(stripe.calls.find(({ path }) => path.endsWith("/sessions"))!.text, /locale=nl\b/);
  });

  await t.step("a language that is not offered gives way to the main one, in every process", async () => {
    await using twin = await house.twin();
    assert.equal(await languageOf("/", "de", {}, twin), "de");
    const fields = [["main", "fi"], ["offered", "en"]];
    assert.equal((await house.post("/admin/languages", fields, { headers: { cookie } })).status, 303);
    await eventually(async () => await languageOf("/", "de", {}, twin) === "fi");
    assert.equal(await languageOf("/?lang=de", "de, en;q=0.5", { cookie: "usher_lang=de" }), "en");
    assert.doesNotMatch(await page("/", "en"), /lang=de/);
    const order = await house.buy(event, [3], { language: "de", email: "fi@example.org" });
    assert.equal(order.language, "fi");
    await mailTo(house, order.email, yourTickets("fi"));
    assert.match(await page("/admin/audit-log", "en", { cookie }), /fi, en/);
  });

  await t.step("with one language there is nothing to switch or to translate", async () => {
    assertRefused(await offer(), 422, "invalid_input");
    assert.match((await offer("en", "tlh")).body.detail, /no catalogue for tlh/);
    bodyOf(await offer("en"), 200);
    assert.doesNotMatch(await page("/", "de"), /lang=de|hreflang|language-menu/);
    assert.doesNotMatch(await page(`/admin/events/${event.slug}`, "de", { cookie }), /translations/);
  });

  await t.step("a .po file in the data folder adds a language, or corrects one", async () => {
    using stack = new DisposableStack();
    const folder = stack.adopt(
      mkdtempSync(join(tmpdir(), "usher-data-")),
      (path) => rmSync(path, { recursive: true }),
    );
    mkdirSync(join(folder, "locales"));
    const files = {
      "sv": poFile({ Basket: "Varukorg" }),
      "de": poFile({ Basket: "Korb" }),
      "it": "msgid broken",
    };
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(join(folder, "locales", `${name}.po`), text);
    }
    await using twin = await house.twin({ DATA_DIR: folder });
    bodyOf(await twin.staffApi("PUT", "/languages", { offered: ["en", "sv", "de", "it"] }), 200);
    assert.match(await page("/", "sv", {}, twin), />Varukorg</);
    assert.match(await page("/", "de", {}, twin), />Meine Tickets<.*>Korb</);
    assert.match(await page("/", "it", {}, twin), />Basket</);
  });
});
