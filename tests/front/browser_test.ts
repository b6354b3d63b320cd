import assert from "node:assert/strict";
import { accent } from "@/lib/i18n/pseudo.ts";
import { launchBrowser } from "../support/browser.ts";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { signInBrowser } from "../support/staff.ts";

Deno.test("in a phone's browser", async (t) => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const page = await (await browser.newContext({ viewport: { width: 390, height: 664 } })).newPage();
  const title = '<img src=x> & "The Very Long Night of the Longest Winter That Anybody Here Remembers"';
  const event = await house.addEvent({ title, doorsMinutes: 30, showDuration: true, ageGuidance: "12+" });
  const copies = { startsAt: [`${new Date().getFullYear() + 2}-03-01T20:00`], status: "on_sale" };
  bodyOf(await house.staffApi("POST", `/events/${event.slug}/copies`, copies), 201);

  await t.step(
    "price, what is left and the button are on the first screen, under a long title too",
    async () => {
      for (const [kind, button] of [["events", "Buy tickets"], ["shows", "Choose a date"]]) {
        await page.goto(`${house.url}/${kind}/${event.slug}`);
        const box = page.locator(".buy-box");
        assert.deepEqual((await box.innerText()).split(/\n+/), ["€25.00", "Tickets available", button]);
        const { y, height } = (await box.boundingBox())!;
        assert.ok(y + height <= 664, `${kind}: ${y + height}`);
      }
    },
  );

  let html = "";
  const policy =
    `default-src 'none'; script-src ${house.url}; connect-src ${house.url}; frame-src ${house.url}`;
  await using site = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen: () => {} },
    () => new Response(html, { headers: { "content-type": "text/html", "content-security-policy": policy } }),
  );
  const visitSite = async (body: string, language = "en") => {
    html = `<!doctype html><html lang="${language}"><body><font face="monospace">${body}</font>`;
    await page.goto(`http://127.0.0.1:${site.addr.port}/`);
    await page.locator(".usher-embed a").first().waitFor();
    return await page.locator(".usher-embed a").evaluateAll((links) =>
      links.map((link) => [link.textContent!, link.getAttribute("href")!])
    );
  };
  const lineFrom = async (path: string) => {
    await page.goto(house.url + path);
    return (await page.locator(".code-block").textContent())!
      .replaceAll(house.services.config.BASE_URL, house.url);
  };
  await signInBrowser(page.context(), house);

  await t.step("the admin pages' line lists what is on, as text and in the host's type", async () => {
    assert.deepEqual(await visitSite(await lineFrom("/admin/events")), [[
      title,
      `${house.url}/shows/${event.slug}`,
    ]]);
    assert.equal(await page.locator("img").count(), 0);
    const { fontFamily, display } = await page.locator(".usher-item").evaluate((row) => {
      const { fontFamily, display } = getComputedStyle(row);
      return { fontFamily, display };
    });
    assert.deepEqual([fontFamily, display], ["monospace", "flex"]);
  });

  await t.step(
    "a show's line lists its dates in the host's language, or links to Usher if it cannot",
    async () => {
      const line = await lineFrom(`/admin/shows/${event.slug}`);
      const links = await visitSite(line, "en-XA");
      assert.deepEqual([links.length, links[0][1]], [2, `${house.url}/events/${event.slug}`]);
      assert.ok(
        (await page.locator(".usher-offer").first().innerText()).includes(accent("Tickets available")),
      );
      assert.equal((await visitSite(line.replace(" async", ' data-limit="1"')))[1][0], "All dates");
      assert.deepEqual((await visitSite(line.replace(event.slug, "gone")))[0][1], house.url);
    },
  );
});
