import assert from "node:assert/strict";
import { launchBrowser } from "@/tests/support/browser.ts";
import { bodyOf } from "@/tests/support/client.ts";
import { openHouse } from "@/tests/support/house.ts";
import { photo } from "./photos.ts";

Deno.test("a portrait poster is shown whole, at a size that suits the screen", async () => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const { slug } = await house.addEvent();
  const upload = { method: "PUT", token: house.token, body: await photo() };
  bodyOf(await house.request(`/api/v1/events/${slug}/image`, upload), 200);

  for (
    const [width, deviceScaleFactor, chosen] of [[390, 1, "400"], [390, 3, "1200"], [
      1280,
      1.5,
      "800",
    ]] as const
  ) {
    const page = await browser.newPage({
      baseURL: house.url,
      viewport: { width, height: 900 },
      deviceScaleFactor,
    });
    for (const path of ["/", `/events/${slug}`]) {
      await page.goto(path);
      const shown = await page.locator("img.event-image").evaluate(async (image: HTMLImageElement) => {
        await image.decode();
        return [getComputedStyle(image).objectFit, new URL(image.currentSrc).searchParams.get("width")];
      });
      assert.deepEqual(shown, ["contain", chosen], `${path} at ${width}`);
    }
    await page.close();
  }
});
