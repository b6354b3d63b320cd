import assert from "node:assert/strict";
import { TOTP } from "otpauth";
import { ownerSetupLink } from "@/lib/staff/setup.ts";
import { launchBrowser } from "../support/browser.ts";
import { openHouse } from "../support/house.ts";
import { linkIn, NEW_PASSWORD } from "./helpers.ts";

Deno.test("on a phone without script, an owner sets up, turns on two-step sign-in and invites a doorkeeper", async () => {
  await using house = await openHouse();
  await house.addEvent({ title: "Tosca" });
  await using browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 390, height: 800 }, javaScriptEnabled: false });
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const follow = (name: string) => page.getByRole("link", { name, exact: true }).click();
  const choosePassword = async () => {
    await page.getByLabel("Password").fill(NEW_PASSWORD);
    await page.getByLabel("Type it again").fill(NEW_PASSWORD);
  };

  await page.goto((await ownerSetupLink(house.services))!);
  await page.getByLabel("Email").fill("owner@example.org");
  await choosePassword();
  await press("Create account");

  await follow("Account");
  await follow("Set up two-step sign-in");
  await page.getByLabel("Current password").fill(NEW_PASSWORD);
  await press("Continue");
  const app = new TOTP({ secret: await page.locator("main code").innerText() });
  await page.getByLabel("Code from the app").fill(app.generate());
  await press("Turn on");
  await follow("I have saved them");
  await press("Sign out");
  await page.waitForURL("**/login");

  await page.goto(`${house.url}/admin/staff`);
  await page.getByLabel("Email").fill("owner@example.org");
  await page.getByLabel("Password").fill(NEW_PASSWORD);
  await press("Sign in");
  await page.getByLabel("Code").fill(app.generate({ timestamp: Date.now() + 30_000 }));
  await press("Sign in");

  await follow("Invite someone");
  await page.getByLabel("Email").fill("door@example.org");
  await page.getByLabel("Only chosen events").check();
  await page.getByText("Choose events").click();
  await page.getByLabel("Tosca").check();
  await press("Invite");

  await page.goto(house.url + linkIn(await page.locator(".code-block").innerText()));
  await choosePassword();
  await press("Save and sign in");
  await page.waitForURL("**/admin");
  const sections = page.getByRole("navigation", { name: "Admin" }).getByRole("link");
  assert.deepEqual(await sections.allInnerTexts(), ["Dashboard", "Door"]);
  await follow("Account");
  assert.equal(await page.getByText("door@example.org").innerText(), "door@example.org · Door, 1 event");
});
