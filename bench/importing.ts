// deno run -A bench/importing.ts: buyers' pages while a plan of 200,000 seats is uploaded, previewed and saved.
import { setTimeout as sleep } from "node:timers/promises";
import { MAX_PLACES } from "@/lib/venues/plan.ts";
import { openHouse } from "@/tests/support/house.ts";
import { spawnUsher } from "@/tests/support/process.ts";
import { signIn } from "@/tests/support/staff.ts";
import { seatLines, stadiumPlan } from "./stadium.ts";

const TARGET_MS = 500;
const PAUSE_MS = 20;

/** Made beforehand, so that this process is idle while it measures. */
function files(): Record<string, Blob> {
  const plan = stadiumPlan(MAX_PLACES);
  const sections = Map.groupBy(plan.seats, (seat) => seat.section);
  const rowsOf = (
    own: typeof plan.seats,
  ): [string, typeof own][] => [...Map.groupBy(own, (seat) => seat.row)];
  const ranges = [...sections].flatMap(([name, own]) =>
    rowsOf(own).map(([row, { length }]) => `${name},${row},1,${length}\n`)
  );
  const zones = [...sections].map(([name, own]) => ({
    name,
    rows: rowsOf(own).map(([row_number, row]) => ({
      row_number,
      seats: row.map(({ number, category, x, y }) => ({
        seat_number: number,
        seat_guid: crypto.randomUUID(),
        category,
        position: { x, y },
      })),
    })),
  }));
  return {
    "Row ranges": new Blob(["section,row,start,end\n" + ranges.join("")]),
    "A seat a line": new Blob([seatLines(plan)]),
    "pretix JSON": new Blob([JSON.stringify({ zones })]),
  };
}

await using house = await openHouse();
const event = await house.addEvent();
const { cookie } = await signIn(house, "manager");
await using usher = await spawnUsher(
  { ...house.environment, PORT: "0", TRUSTED_PROXIES: "127.0.0.1" },
  "bin/usher.js",
);

async function asStaff(address: string, body?: FormData): Promise<{ url: string; text: string }> {
  const response = await fetch(new URL(address, usher.url), {
    method: body ? "POST" : "GET",
    body,
    headers: { cookie },
  });
  const text = await response.text();
  if (!response.ok) throw new Error(`${address} answered ${response.status}: ${text.slice(0, 2_000)}`);
  return { url: response.url, text };
}

function form(name: string, value: string | Blob): FormData {
  const data = new FormData();
  data.set(name, value);
  return data;
}

async function importPlan(file: Blob): Promise<void> {
  const { url } = await asStaff("/admin/venues/new", form("file", file));
  while (JSON.parse((await asStaff(`${url}?progress`)).text).progress !== null) await sleep(500);
  for (const query of ["", "?seats=3"]) await asStaff(url + query);
  const { text } = await asStaff(url, form("name", "Stadium"));
  if (!text.includes("200,000 seats")) throw new Error("The saved venue does not have 200,000 seats.");
}

let visitors = 0;

async function buyersPageMs(): Promise<number> {
  const headers = { "x-forwarded-for": `10.0.${++visitors >> 8 & 255}.${visitors & 255}` };
  const start = performance.now();
  const response = await fetch(`${usher.url}/events/${event.slug}`, { headers });
  await response.bytes();
  if (!response.ok) throw new Error(`The event's page answered ${response.status}.`);
  return performance.now() - start;
}

const plans = files();
await buyersPageMs();
await asStaff("/admin/venues/new");
console.log(
  `| File | Upload to saved venue, s | Slowest buyer's page, ms | Under ${TARGET_MS} |\n|---|--:|--:|---|`,
);
for (const [name, file] of Object.entries(plans)) {
  const start = performance.now();
  let [slowestMs, isOver] = [0, false];
  const buying = async (): Promise<void> => {
    for (; !isOver; await sleep(PAUSE_MS)) slowestMs = Math.max(slowestMs, await buyersPageMs());
  };
  await Promise.all([importPlan(file).finally(() => isOver = true), buying()]);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(
    `| ${name}, ${(file.size / 2 ** 20).toFixed(1)} MB | ${seconds} | ${Math.round(slowestMs)} | ${
      slowestMs < TARGET_MS ? "yes" : "no"
    } |`,
  );
}
