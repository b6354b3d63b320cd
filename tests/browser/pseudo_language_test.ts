import assert from "node:assert/strict";
import { timeZoneChoices } from "@/components/events_admin/choices.ts";
import { sampleOf } from "@/lib/connections/locale.ts";
import { PSEUDO_LANGUAGE } from "@/lib/i18n/pseudo.ts";
import { englishLeft, textsOf, usersData } from "../i18n/english_left.ts";
import { launchBrowser } from "../support/browser.ts";
import { newAddress } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { openHouse } from "../support/house.ts";
import { receiver } from "../support/outbox.ts";
import { answersToForms, errorPages, formsOf, liveStates, type PostedForm } from "./detours.ts";
import { PAGE_ROUTES, PLAIN_ROUTES, routeOf } from "./page_routes.ts";
import { tour } from "./tour.ts";

const HEADINGS = ["sectionname", "rowname", "firstseat", "lastseat", "customername", "ticketprice"];
/** What the tour types or names, and the database does not keep as such. */
const TYPED = ["jazz", "xylophone", "tests", "ticket.transferred", ...HEADINGS];
/** The list of time zones shows their IANA names, in parts. */
const ZONES = timeZoneChoices("UTC").map(({ label }) => label);
/** Languages go by their own names and tags, and the locale's example is written in that locale. */
const AS_WRITTEN = ["EN-XA", "Deutsch", "en", sampleOf("en").date, "smtp.example.org"];
const CURRENCY_CODES = [...Intl.supportedValuesOf("currency"), "CFA", "CFP"];

/** Reports whatever a script puts into a page, so that a state which lasts a moment counts too. */
function reportChanges() {
  const { report } = globalThis as unknown as { report(path: string, html: string): void };
  addEventListener("DOMContentLoaded", () => {
    new MutationObserver((changes) => {
      const elements = changes.map(({ target }) => target instanceof Element ? target : target.parentElement);
      const shown = [...new Set(elements)].filter((element) =>
        !element?.closest("[translate=no], code, kbd")
      );
      report(location.href, shown.map((element) => element?.outerHTML ?? "").join(""));
    }).observe(document.documentElement, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ["aria-label", "aria-valuetext", "title", "placeholder", "alt"],
    });
  });
}

Deno.test("every page, in the pseudo-language", async (t) => {
  await using house = await openHouse({ WEBHOOKS_ALLOW_PRIVATE: "true" });
  house.language = PSEUDO_LANGUAGE;
  await using browser = await launchBrowser();
  const page = await browser.newPage({ locale: PSEUDO_LANGUAGE, reducedMotion: "reduce" });
  /** Each text, and where it was first seen. */
  const texts = new Map<string, string>();
  const seen = new Set<string | undefined>();
  function note(url: string, html: string) {
    for (const text of textsOf(html)) if (!texts.has(text)) texts.set(text, routeOf(url) ?? url);
  }
  async function leftovers() {
    const data = [...toured, ...await usersData(house), ...TYPED, ...AS_WRITTEN, ...ZONES, ...CURRENCY_CODES];
    return englishLeft(texts.keys(), data).map((text) => `${texts.get(text)}: ${text}`);
  }
  await page.exposeFunction("report", note);
  await page.addInitScript(reportChanges);
  // With scripts on, a browser keeps <noscript> as text, and islands replace what the server drew.
  page.on("response", async (response) => {
    if (!response.headers()["content-type"]?.startsWith("text/html")) return;
    note(response.url(), await response.text().catch(() => ""));
  });

  const forms = new Map<string, PostedForm>();
  await tour(house, page, PLAIN_ROUTES, async () => {
    assert.equal(await page.locator("html").getAttribute("lang"), PSEUDO_LANGUAGE, page.url());
    seen.add(routeOf(page.url()));
    note(page.url(), await page.content());
    for (const form of await formsOf(page)) forms.set(form.shape, form);
    await page.setExtraHTTPHeaders({ "x-forwarded-for": newAddress() });
  });

  await liveStates(house, page);
  // A webhook's page quotes what its receiver answered.
  await using hooks = receiver();
  hooks.answer = () => new Response("§");
  await house.sql`update webhook_endpoints set url = ${hooks.url("/")}`;
  // The forms go on to change and erase some of it.
  const toured = await usersData(house);
  for await (const [url, html] of answersToForms(house, [...forms.values()])) note(url, html);
  for (const [status, html] of await errorPages(house)) note(`${house.url}/${status}`, html);

  await t.step("is on the tour", () => assert.deepEqual(PAGE_ROUTES.filter((route) => !seen.has(route)), []));
  await t.step("has no English left", async () => assert.deepEqual(await leftovers(), []));
  await t.step("would show any that a script put there, however briefly", async () => {
    await page.goto(`${house.url}/terms`);
    await page.locator("h1").evaluate(async (heading) => {
      heading.setAttribute("title", "Winter Gala tonight");
      await new Promise(requestAnimationFrame);
      heading.removeAttribute("title");
    });
    await eventually(async () => (await leftovers()).includes("/terms: Winter Gala tonight"));
  });
});
