import assert from "node:assert/strict";
import { PSEUDO_LANGUAGE } from "@/lib/i18n/pseudo.ts";
import { englishLeft, textsOf, usersData } from "../i18n/english_left.ts";
import { launchBrowser } from "../support/browser.ts";
import { newAddress } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { PAGE_ROUTES, PLAIN_ROUTES, routeOf } from "./page_routes.ts";
import { tour } from "./tour.ts";

/** What the tour types or names, and the database does not keep as such. */
const TYPED = ["jazz", "xylophone", "tests"];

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
    const data = [...await usersData(house), ...TYPED];
    return englishLeft(texts.keys(), data).map((text) => `${texts.get(text)}: ${text}`);
  }
  await page.exposeFunction("report", note);
  await page.addInitScript(reportChanges);
  // With scripts on, a browser keeps <noscript> as text, and islands replace what the server drew.
  page.on("response", async (response) => {
    if (!response.headers()["content-type"]?.startsWith("text/html")) return;
    note(response.url(), await response.text().catch(() => ""));
  });

  await tour(house, page, PLAIN_ROUTES, async () => {
    assert.equal(await page.locator("html").getAttribute("lang"), PSEUDO_LANGUAGE, page.url());
    seen.add(routeOf(page.url()));
    note(page.url(), await page.content());
    await page.setExtraHTTPHeaders({ "x-forwarded-for": newAddress() });
  });

  await t.step("is on the tour", () => assert.deepEqual(PAGE_ROUTES.filter((route) => !seen.has(route)), []));
  await t.step("has no English left", async () => assert.deepEqual(await leftovers(), []));
});
