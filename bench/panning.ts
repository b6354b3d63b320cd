import type { CDPSession, Page } from "playwright-core";
import { launchBrowser } from "@/tests/support/browser.ts";
import { percentile } from "./load.ts";
import type { Rig } from "./rig.ts";
import { STADIUM_SEATS } from "./selling.ts";

const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
const SLOWDOWN = 4;
const MOVES = 180;
const RADIUS_PX = 70;

export interface Panned {
  /** As sent: the page with its styles and scripts. */
  bytes: number;
  /** The 95th percentile of the time between frames. */
  overviewMs: number;
  sectionMs: number;
}

/** Opens a stadium's page on a slow phone, and drags first its zoomed overview and then one section's seats. */
export async function panStadium(rig: Rig): Promise<Panned> {
  const { slug } = await rig.freshEvent(STADIUM_SEATS);
  await using browser = await launchBrowser();
  const page = await browser.newPage(PHONE);
  const session = await page.context().newCDPSession(page);
  const address = `http://127.0.0.1:${rig.usherPort}/events/${slug}`;

  await open(page, address);
  const bytes = await page.evaluate(() =>
    performance.getEntries().reduce(
      (total, entry) => total + (entry instanceof PerformanceResourceTiming ? entry.encodedBodySize : 0),
      0,
    )
  );
  const overviewMs = await drag(page, session);
  await open(page, `${address}?section=3`);
  return { bytes, overviewMs, sectionMs: await drag(page, session) };
}

async function open(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await page.getByRole("application").waitFor();
  await page.getByRole("button", { name: "Zoom in" }).click();
  await page.getByRole("application").evaluate((map) => map.scrollIntoView({ block: "center" }));
  await page.waitForTimeout(1_000);
}

/** Moves a finger in circles, and fails unless the map follows it. */
async function drag(page: Page, session: CDPSession): Promise<number> {
  const { x, y, width, height } = (await page.getByRole("application").boundingBox())!;
  const finger = (move: number): { x: number; y: number }[] => [{
    x: x + width / 2 + RADIUS_PX * Math.cos(move / 10),
    y: y + height / 2 + RADIUS_PX * Math.sin(move / 10),
  }];
  await session.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
  const record = await page.evaluateHandle(() => {
    const record = { timesMs: [] as number[], changes: 0 };
    new MutationObserver(() => record.changes++)
      .observe(document.querySelector(".map-layer")!, { attributes: true });
    const note = (atMs: number): void => {
      record.timesMs.push(atMs);
      requestAnimationFrame(note);
    };
    requestAnimationFrame(note);
    return record;
  });
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: finger(0) });
  for (let move = 1; move <= MOVES; move++) {
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: finger(move) });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  const { timesMs, changes } = await record.jsonValue();
  await session.send("Emulation.setCPUThrottlingRate", { rate: 1 });
  if (changes < MOVES / 2) throw new Error(`The map followed only ${changes} of ${MOVES} moves.`);
  return percentile(timesMs.slice(1).map((atMs, index) => atMs - timesMs[index]), 95);
}
