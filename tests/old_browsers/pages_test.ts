import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { stop, transform } from "esbuild";
import { stadiumPlan } from "@/bench/stadium.ts";
import { launchBrowser } from "../support/browser.ts";
import { openHouse } from "../support/house.ts";
import { signInBrowser } from "../support/staff.ts";
import { age } from "./aged_page.ts";
import { scriptFaults } from "./script_faults.ts";
import { ESBUILD_TARGET } from "./support.ts";

const STAFF_ISLANDS = [
  "CopyButton",
  "EventSuggestions",
  "GuessPlace",
  "PlanEditor",
  "SaleTotal",
  "StaffMap",
  "PrintButton",
  "QueueFigures",
  "ReadingProgress",
  "SubmitButton",
  "SubmitOnChange",
];

Deno.test("in a browser as old as iOS 15", async (t) => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const context = await browser.newContext({
    viewport: { width: 390, height: 800 },
    reducedMotion: "reduce",
  });
  await age(context);
  const page = await context.newPage();
  const errors: string[] = [];
  const scripts = new Set(["/door_worker.js"]);
  page.on("pageerror", (error) => errors.push(`${page.url()}: ${error.message}`));
  page.on(
    "request",
    (request) => request.url().endsWith(".js") && scripts.add(new URL(request.url()).pathname),
  );
  const open = (path: string) => page.goto(house.url + path);
  const event = await house.addEvent({ allowOffline: true });

  await t.step("a buyer searches, chooses a seat and pays", async () => {
    await open("/");
    assert.deepEqual(await page.evaluate(() => ["toReversed" in [], "timeout" in AbortSignal]), [
      false,
      false,
    ]);
    await page.getByRole("combobox").first().pressSequentially("winter");
    await page.getByRole("option", { name: /Winter Gala/ }).click();
    await page.getByRole("application").focus();
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    await page.locator(".choice-bar-total", { hasText: "€25.00" }).waitFor();
    await page.getByRole("button", { name: "Reserve seats" }).click();
    await page.getByRole("timer").waitFor();
    await page.getByLabel("Name").fill("Bea Buyer");
    await page.getByRole("textbox", { name: "Email" }).fill("bea@example.org");
    await page.getByRole("button", { name: /Order and pay/ }).click();
    await page.getByRole("img", { name: /QR code/ }).waitFor();
    await open(`/orders/${(await house.buy(event, [50], { payment: "offline" })).id}`);
  });

  await t.step("a stadium's sections are painted, and open", async () => {
    await open(`/events/${(await house.addEvent({ plan: stadiumPlan(12_000) })).slug}`);
    await page.getByRole("application").focus();
    const fill = await page.locator(".map-area > path").first().evaluate((path) =>
      getComputedStyle(path).fill
    );
    assert.notEqual(fill, await page.evaluate(() => getComputedStyle(document.body).color));
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    await page.locator(".map-floor").waitFor();
  });

  await t.step("the queue asks how far it has come", async () => {
    const rush = await house.addEvent({ waitingRoom: true, admitPerMinute: 0 });
    await open(`/events/${rush.slug}/queue`);
    const polled = page.waitForResponse((response) => response.request().resourceType() === "fetch");
    await page.getByRole("button", { name: "Join the queue" }).click();
    assert.ok((await polled).ok());
  });

  await t.step("the door admits, online and offline", async () => {
    const { tickets } = await house.buy(event, [41, 42]);
    await signInBrowser(context, house, "door");
    await open(`/admin/door/${event.slug}`);
    await page.getByText("ready to go on without a network").waitFor();
    for (const [index, hasText] of ["row E, seat 1", "offline"].entries()) {
      await context.setOffline(index === 1);
      await page.locator("#entry").fill(tickets[index].code);
      await page.keyboard.press("Enter");
      await page.locator(".verdict.success", { hasText }).waitFor();
    }
  });

  await t.step("no script fails", () => assert.deepEqual(errors, []));

  await t.step("the scripts of every island but the staff's hold nothing too new", async () => {
    const loaded = [...scripts].map((path) => basename(path).split("-")[0]);
    const islands = readdirSync(new URL("../../islands/", import.meta.url)).map((name) => name.split(".")[0]);
    assert.deepEqual(islands.filter((name) => !loaded.includes(name) && !STAFF_ISLANDS.includes(name)), []);
    const faults = [];
    for (const path of scripts) {
      const { text } = await house.request(path);
      faults.push(...scriptFaults(text).map((fault) => `${path}: ${fault}`));
      const [asItIs, lowered] = await Promise.all(
        ["esnext", ESBUILD_TARGET].map((target) => transform(text, { target })),
      );
      if (asItIs.code !== lowered.code) faults.push(`${path}: syntax`);
    }
    await stop();
    assert.deepEqual(faults, []);
  });
});

Deno.test("when the map's script fails, the server's map is left, and reserves a seat", async (t) => {
  await using house = await openHouse();
  await using browser = await launchBrowser();
  const faults = {
    "while it starts": () => void Reflect.deleteProperty(Array.prototype, "reverse"),
    "once it has started": () => void Reflect.deleteProperty(globalThis, "EventSource"),
  };
  for (const [when, fault] of Object.entries(faults)) {
    await t.step(when, async () => {
      const event = await house.addEvent();
      await using page = await browser.newPage();
      await page.addInitScript(fault);
      await Promise.all([page.waitForEvent("pageerror"), page.goto(`${house.url}/events/${event.slug}`)]);
      assert.equal(await page.locator(".map-layer svg").count(), 1);
      const seat = page.locator('.seat-row input[value="7"]');
      if (!await seat.isVisible()) await page.getByText("Choose seats from a list").click();
      await seat.check();
      await page.getByRole("button", { name: "Reserve seats" }).click();
      await page.getByRole("timer").waitFor();
    });
  }
});
