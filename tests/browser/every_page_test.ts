import assert from "node:assert/strict";
import axe from "axe-core";
import type { Page } from "playwright-core";
import { launchBrowser } from "../support/browser.ts";
import { newAddress } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { PAGE_ROUTES, PLAIN_ROUTES, routeOf } from "./page_routes.ts";
import { tour } from "./tour.ts";

const STANDARDS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
/** The only rules whose outcome depends on the colour scheme. */
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

function violations(page: Page, runOnly: string[]): Promise<string[]> {
  return page.evaluate(async (runOnly) => {
    const { axe: inPage } = globalThis as unknown as { axe: typeof axe };
    const { violations } = await inPage.run({ runOnly, resultTypes: ["violations"] });
    return violations.map(({ id, nodes }) => `${id} at ${nodes[0].target}: ${nodes[0].failureSummary}`);
  }, runOnly);
}

async function faultsOf(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  // At the end of the page the basket has stopped floating, so it covers no control that scrolling would uncover.
  await page.evaluate(() => scrollTo(0, document.documentElement.scrollHeight));
  const faults = await violations(page, STANDARDS);
  await page.emulateMedia({ colorScheme: "dark" });
  faults.push(...(await violations(page, COLOUR_RULES)).map((fault) => `dark: ${fault}`));
  await page.emulateMedia({ colorScheme: "light" });
  const excess = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  return excess > 0 ? [...faults, `scrolls sideways by ${excess} px`] : faults;
}

Deno.test("every page, on a phone in light and dark", async (t) => {
  await using house = await openHouse({ WEBHOOKS_ALLOW_PRIVATE: "true" });
  await using browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 390, height: 800 }, reducedMotion: "reduce" });
  const [faults, errors] = [[], []] as string[][];
  const seen = new Set<string | undefined>();
  /** One link of each shape is enough. */
  const followed = new Set<string>();
  const broken: string[] = [];
  page.on("pageerror", (error) => errors.push(`${page.url()}: ${error.message}`));
  page.on("console", (message) => {
    if (/Content Security/i.test(message.text())) errors.push(`${page.url()}: ${message.text()}`);
  });
  page.on("response", (response) => response.status() >= 500 && errors.push(`${response.url()} failed`));

  async function followLinks(ownStatus: number) {
    const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
    const addresses = await page.evaluate(() =>
      [...document.querySelectorAll("a[href]:not(svg a)")].map((link) => (link as HTMLAnchorElement).href)
    );
    for (const address of addresses.filter((address) => address.startsWith(house.url))) {
      const { pathname, search, searchParams } = new URL(address);
      const shape = `${routeOf(address) ?? pathname}?${[...searchParams.keys()]}`;
      if (followed.has(shape) || address.split("#")[0] === page.url()) continue;
      followed.add(shape);
      const { status } = await house.request(pathname + search, { headers: { cookie } });
      // An error page links to itself in each other language.
      if (status === ownStatus && pathname === new URL(page.url()).pathname) continue;
      if (status >= 400) broken.push(`${page.url()} links to ${address}: ${status}`);
    }
  }

  await tour(house, page, PLAIN_ROUTES, async (state = "") => {
    const route = routeOf(page.url());
    const status = await page.evaluate(() =>
      (performance.getEntriesByType("navigation")[0] as PerformanceNavigationTiming).responseStatus
    );
    if (status === 200) seen.add(route);
    const [found] = await Promise.all([faultsOf(page), followLinks(status)]);
    faults.push(...found.map((fault) => `${route} ${state}: ${fault}`));
    // The tour is faster than the limits allow one visitor to be.
    await page.setExtraHTTPHeaders({ "x-forwarded-for": newAddress() });
  });

  await t.step("is on the tour", () => assert.deepEqual(PAGE_ROUTES.filter((route) => !seen.has(route)), []));
  await t.step("passes axe and fits the screen", () => assert.deepEqual(faults, []));
  await t.step("runs without an error or a blocked resource", () => assert.deepEqual(errors, []));
  await t.step("has links that lead somewhere", () => assert.deepEqual(broken, []));
});
