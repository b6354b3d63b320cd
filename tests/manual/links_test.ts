import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const ROOT = join(import.meta.dirname!, "..", "..");
const SOURCE = [
  "bench",
  "bin",
  "browser",
  "cli",
  "components",
  "deploy",
  "islands",
  "lib",
  "routes",
  "tools",
  "web",
];

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const filesIn = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name).slice(ROOT.length + 1));
const proseOf = (page: string) => read(page).replace(/^```[^]*?^```/gm, "");

/** As GitHub names them. */
function anchorsOf(page: string): string[] {
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)]
    .map(([, heading]) => heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));
}

function leadsNowhere({ path, anchor }: { path: string; anchor?: string }): boolean {
  return !existsSync(join(ROOT, path)) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
}

const manual = filesIn("docs");
const links = ["README.md", ...manual.filter((path) => path.endsWith(".md"))].flatMap((from) =>
  [...proseOf(from).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
    .map(([, target, anchor]) => ({ from, path: target ? join(dirname(from), target) : from, anchor }))
);

Deno.test("the manual's links lead to files and headings that exist", () => {
  assert.ok(links.length > 100);
  assert.deepEqual(links.filter(leadsNowhere), []);
});

Deno.test("the README lists every page of the manual, and every picture is shown", () => {
  const isReached = (file: string) =>
    links.some(({ from, path }) => path === file && (from === "README.md" || !file.endsWith(".md")));
  assert.deepEqual(manual.filter((file) => !isReached(file)), []);
});

Deno.test("the source names only pages of the manual that exist", () => {
  const named = SOURCE.flatMap(filesIn).flatMap((from) =>
    [...read(from).matchAll(/(?<![\w/])(docs\/[\w-]+\.md)(?:#([\w-]+))?/g)]
      .map(([, path, anchor]) => ({ from, path, anchor }))
  );
  assert.ok(named.length > 0);
  assert.deepEqual(named.filter(leadsNowhere), []);
});
