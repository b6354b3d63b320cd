import assert from "node:assert/strict";
import { PSEUDO_LANGUAGE } from "@/lib/i18n/pseudo.ts";
import { launchBrowser } from "../support/browser.ts";
import { openHouse } from "../support/house.ts";
import { signInBrowser } from "../support/staff.ts";

Deno.test("the plan's pages leave no English in the states that only using them reaches", async (test) => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const page = await browser.newPage({ reducedMotion: "reduce" });
  await signInBrowser(page.context(), house);
  const t = house.services.languages.translator(PSEUDO_LANGUAGE);
  const open = (path: string) => page.goto(`${house.url}${path}?lang=${PSEUDO_LANGUAGE}`);
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const field = (name: string) => page.getByLabel(name, { exact: true });

  /** `names` are the words that belong to the plan. */
  async function assertNoEnglish(selector: string, ...names: string[]) {
    const text = await page.locator(selector).first().evaluate((root) =>
      [...root.querySelectorAll("*")].flatMap((element) => [
        ...[...element.childNodes].map((node) => node.nodeValue),
        ...["aria-label", "title", "placeholder"].map((name) => element.getAttribute(name)),
      ]).join(" ")
    );
    assert.match(text, /⟦/);
    assert.doesNotMatch(text, /[{}]/);
    assert.deepEqual(text.match(/[a-z]{2,}/gi)?.filter((word) => !names.includes(word)) ?? [], []);
  }

  await test.step("the editor's panels, mistakes and announcements", async () => {
    await open("/admin/venues/draw");
    await press(t("Add section"));
    await assertNoEnglish(".editor");
    await field(t("Section name")).fill(" ");
    await field(t("Rows")).fill("0");
    await page.locator("[aria-invalid]").nth(1).waitFor();
    await assertNoEnglish(".editor");
    await field(t("Section name")).fill("Ω");
    await field(t("Rows")).fill("3");
    await press(t("Add to plan"));
    await field(t("Down")).fill("30");
    await field(t("Down")).press("Enter");
    await page.getByText(t("Check before saving")).waitFor();
    await assertNoEnglish(".editor");
    await press(t("Add standing area"));
    await field(t("Capacity")).waitFor();
    await assertNoEnglish(".editor");
    await press(t("Select seats"));
    await press(t("Add to selection"));
    await field(t("Wheelchair place")).check();
    await assertNoEnglish(".editor");
    await field(t("Venue name")).fill("Ω");
    await press(t("Save venue"));
    await page.getByRole("application", { name: /^⟦Šéàţ/ }).waitFor();
    await assertNoEnglish(".seat-map");
  });

  await test.step("an import's mistake and warnings", async () => {
    await open("/admin/venues/new");
    await page.locator("[name=pasted]").fill("section,row,seat,Σ\nΩ,1,1\nΩ,1,1");
    await press(t("Preview the plan"));
    await page.getByText(t("Line {line}", { line: 3 })).waitFor();
    await page.locator("[name=pasted]").fill("section,row,seat,Σ\nΩ,1,1\nω,1,1");
    await press(t("Preview the plan"));
    await page.getByText(t("These columns were ignored")).waitFor();
    await assertNoEnglish(".notice");
  });

  await test.step("the seat map's list, choice and lost seat", async () => {
    const event = await house.addEvent();
    await open(`/events/${event.slug}`);
    await page.getByRole("application").waitFor();
    await page.getByText(t("Choose seats from a list")).click();
    for (const id of [1, 2]) await page.locator(`.seat-list [value="${id}"]`).check();
    await house.hold(event, [2]);
    await page.locator(".choice-bar-setback", { hasText: "A 2" }).waitFor();
    await assertNoEnglish(".seat-map", "Stalls");
  });
});
