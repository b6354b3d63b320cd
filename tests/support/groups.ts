// `deno task test` runs each group of folders in one isolate. Given the files one by one, `deno test` loads,
// bundles and compiles the whole app anew for each, which takes longer than most of them do.
import { readdirSync } from "node:fs";

const TESTS = new URL("..", import.meta.url);

/** A folder that is not named here belongs to "house". */
const GROUPS = {
  bad_input: ["bad_input", "fuzz"],
  browser: ["browser", "old_browsers"],
  counter: ["api", "books", "box_office", "customers", "documents", "door", "imports"],
  house: [],
  money: ["changes", "mail", "money_and_time", "orders", "ledger", "payments", "pdf", "system", "webhooks"],
  operations: ["backup", "cli", "embedded", "install", "upgrade"],
  outages: ["outages", "simulation"],
  // It builds another app, and an isolate can serve the assets of only one.
  other_app: ["fresh_check"],
};

function groupOf(file: string) {
  const found = Object.entries<string[]>(GROUPS).find(([, folders]) => folders.includes(file.split("/")[0]));
  return found?.[0] ?? "house";
}

export async function register(group: keyof typeof GROUPS) {
  for (const file of readdirSync(TESTS, { recursive: true, encoding: "utf8" }).sort()) {
    if (/_test\.tsx?$/.test(file) && groupOf(file) === group) await import(new URL(file, TESTS).href);
  }
}
