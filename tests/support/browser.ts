import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { HAS_PACKAGED_CHROMIUM, packagedChromium } from "./packaged_chromium.ts";

/** The shell is the same engine without the browser around it, and loads a page for a third of the work. */
const SHELL = "chromium-headless-shell";
const NAMES = [SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const USUAL_PLACES = [
  "/usr/bin/chromium",
  "/snap/bin/chromium",
  "/opt/google/chrome/chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

function installedChromium(): string | undefined {
  const chosen = Deno.env.get("CHROMIUM");
  if (chosen && !existsSync(chosen)) throw new Error(`CHROMIUM names ${chosen}, which does not exist.`);
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return chosen || [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(existsSync);
}

/** The machine's own Chromium comes first. The packaged one is a third party's build, for machines with none. */
export async function launchBrowser(moreArgs: string[] = []): Promise<Browser> {
  const executablePath = installedChromium();
  if (!executablePath && !HAS_PACKAGED_CHROMIUM) {
    throw new Error(
      "Except on x86-64 Linux, browser tests need Chromium or Chrome. Install one, or set CHROMIUM.",
    );
  }
  return await chromium.launch({
    ...executablePath ? { executablePath } : await packagedChromium(),
    args: ["--disable-background-networking", "--disable-component-update", ...moreArgs],
  });
}
