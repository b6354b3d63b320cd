import assert from "node:assert/strict";
import axe from "axe-core";
import type { Page } from "playwright-core";
import { PSEUDO_LANGUAGE } from "@/lib/i18n/pseudo.ts";
import { englishLeft, textsOf } from "../i18n/english_left.ts";
import { launchBrowser } from "../support/browser.ts";
import { openHouse } from "../support/house.ts";
import { signInBrowser } from "../support/staff.ts";

const UNKNOWN = "Wo,Was,Erst,Letzt\nStalls,A,1,12\nStalls,B,1,14\nBalcony,A,1,20";

async function faultsOf(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  return await page.evaluate(async () => {
    const { violations } = await (globalThis as unknown as { axe: typeof axe }).axe.run();
    const faults = violations.map(({ id, nodes }) => `${id} at ${nodes[0].target}`);
    return document.documentElement.scrollWidth > innerWidth ? [...faults, "scrolls sideways"] : faults;
  });
}

Deno.test("which column is which", async (test) => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  async function upload(pasted: string, options: object) {
    const page = await browser.newPage({
      viewport: { width: 390, height: 800 },
      reducedMotion: "reduce",
      ...options,
    });
    await signInBrowser(page.context(), house);
    await page.goto(`${house.url}/admin/venues/new`);
    await page.locator("[name=pasted]").fill(pasted);
    await page.locator("main form button[type=submit]").click();
    await page.locator("[name=intent]").waitFor({ state: "attached" });
    return page;
  }
  const setProgress = (progress: number | null) =>
    house.sql`update plan_previews set progress = ${progress}, progress_at = now()`;

  await test.step("without JavaScript, staff answer, watch the progress and save", async () => {
    const page = await upload(UNKNOWN, { javaScriptEnabled: false });
    await page.getByText("46 seats in 2 sections, if Usher").waitFor();
    assert.equal(await page.getByRole("button", { name: "Save venue" }).count(), 0);
    await page.getByLabel("Erst").selectOption({ label: "Leave out" });
    await page.getByLabel("Letzt").selectOption({ label: "Seat numbers" });
    await page.getByRole("button", { name: "Use these answers" }).click();
    await page.getByText("3 seats in 2 sections. Nothing").waitFor();
    await setProgress(40);
    await page.reload();
    assert.equal(await page.getByRole("progressbar").getAttribute("value"), "40");
    await setProgress(null);
    await page.getByLabel("Venue name").fill("Hall");
    await page.getByRole("button", { name: "Save venue" }).click();
    await page.getByText("The venue is saved.").waitFor();
    await page.close();
  });

  await test.step("with it, the hall follows each choice, and every state passes axe in the pseudo-language", async () => {
    const t = house.services.languages.translator(PSEUDO_LANGUAGE);
    const page = await upload(UNKNOWN, { locale: PSEUDO_LANGUAGE });
    async function check() {
      assert.deepEqual(await faultsOf(page), []);
      const data = [...UNKNOWN.split(/[,\n]/), "end", "Usher"];
      assert.deepEqual(englishLeft(textsOf(await page.locator("main").innerHTML()), data), []);
    }
    async function choose(heading: string, column: string) {
      await page.getByText(t("The hall is drawn again as you choose.")).waitFor();
      await Promise.all([
        page.waitForEvent("load"),
        page.getByLabel(heading, { exact: true }).selectOption(column),
      ]);
      await page.locator("select:focus").waitFor();
    }
    await check();
    await choose("Letzt", "-");
    await page.getByRole("alert").waitFor();
    await check();
    await choose("Letzt", "count");
    await page.getByRole("application").waitFor();
    await check();

    await setProgress(40);
    await page.reload();
    await check();
    await setProgress(70);
    await page.locator('progress[value="70"]').waitFor();
    await house.sql`update plan_previews set progress_at = now() - interval '1 hour'`;
    await page.getByText(t("The reading was interrupted. Try it again.")).waitFor();
    await page.getByRole("button", { name: t("Read it again") }).click();
    await page.getByRole("button", { name: t("Save venue") }).waitFor();
  });
});
