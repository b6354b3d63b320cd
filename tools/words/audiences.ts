import { posix } from "node:path";
import type { Node } from "oxc-parser";
import { isStaffPage } from "@/web/http/staff_pages.ts";
import { reachOf } from "./reach.ts";
import type { SourceFile } from "./source_file.ts";

/** What runs for buyers and is no page. */
const BEHIND_THE_PAGES = [
  "web/http/gate.ts",
  // These are called through `services`, which no import shows.
  "lib/inventory/inventory.ts",
  "lib/waiting_room/waiting_room.ts",
  "lib/payments/payments.ts",
  "lib/mail/background.ts",
  // The door's pages are inside these.
  "routes/admin/_layout.tsx",
  "routes/admin/_middleware.ts",
];

/** The calls that a buyer's browser makes. Programs that make the others go by `code`. */
const BUYERS_CALLS = /^\/api\/v1\/(checkouts|holds|queue|events\/\[slug\]\/(holds|queue|waitlist)$)/;
const FOR_PROGRAMS = /^\/(api|webhooks|metrics|healthz|readyz)(\/|$)/;

/** For each island, the top-level statements that it can run. */
export function reachOfIslands(files: SourceFile[]): Map<string, Set<Node>> {
  return new Map(
    files.filter(({ path }) => path.startsWith("islands/"))
      .map(({ path }) => [posix.parse(path).name, reachOf([path], files)]),
  );
}

/** The top-level statements that buyers' pages, mail and files, and the door, can run. */
export function reachOfBuyers(files: SourceFile[]): Set<Node> {
  const routes = files.map(({ path }) => path).filter(isBuyersRoute);
  return reachOf([...routes, ...BEHIND_THE_PAGES], files, { withoutStaff: true });
}

function isBuyersRoute(path: string): boolean {
  if (!path.startsWith("routes/")) return false;
  const route = path.replace(/^routes|\/\(\w+\)|(\/index)?\.tsx?$/g, "");
  return FOR_PROGRAMS.test(route) ? BUYERS_CALLS.test(route) : !isStaffPage(route);
}
