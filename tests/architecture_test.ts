import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

const ROOT = join(import.meta.dirname!, "..");

/** Low to high. A domain may import only from the lines above its own. */
const DOMAINS = [
  ["platform", "i18n"],
  ["outbox", "tables", "seller"],
  ["venues", "staff"],
  ["events"],
  ["pricing", "brand"],
  ["translations", "inventory", "tickets", "ledger"],
  ["gift_cards"],
  ["orders", "waitlist", "sale_alerts", "waiting_room", "search"],
  ["extras", "documents"],
  ["payments", "mailings", "changes", "door", "pdf", "webhooks"],
  ["refunds", "mail", "wallet"],
  ["exchanges", "topics"],
  ["checkout", "events/editing"],
  ["box_office", "customers", "reports", "seasons"],
  ["books", "imports", "renewals", "connections"],
  ["demo", "audit", "backup"],
  ["system"],
  ["health"],
  ["services.ts"],
  ["background.ts"],
];

/** Which of the project's other folders each may import from. */
const FOLDERS: Record<string, string[]> = {
  compat: [],
  lib: [],
  browser: ["lib", "components"],
  islands: ["lib", "components", "browser"],
  components: ["lib", "islands"],
  web: ["lib", "components", "islands"],
  routes: ["lib", "components", "islands", "web"],
  "main.ts": ["lib", "web"],
  cli: ["lib", "main.ts"],
};

/** Events are read by nearly everything and edited by little, so their editing is a room inside theirs. */
function roomOf([, room, inner]: string[]) {
  return inner === "editing" ? `${room}/${inner}` : room;
}

const files = Object.keys(FOLDERS)
  .flatMap((top) =>
    top.endsWith(".ts")
      ? top
      : readdirSync(join(ROOT, top), { recursive: true }).map((path) => join(top, String(path)))
  )
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => {
    const text = readFileSync(join(ROOT, path), "utf8");
    const imports = [
      ...text.matchAll(/^(?:import|export) (type )?[^;"]*?from "([^"]+)";|\bimport\("([^"]+)"\)/gm),
    ]
      .map(([, typeOnly, named, dynamic]) => ({ typeOnly: !!typeOnly, name: named ?? dynamic }))
      .map(({ typeOnly, name }) => ({
        typeOnly,
        name,
        path: name.startsWith("@/")
          ? name.slice(2)
          : name[0] === "."
          ? relative(".", join(dirname(path), name))
          : null,
      }));
    return { path, text, imports };
  });

const edges = files.flatMap((file) => file.imports.flatMap(({ path }) => path ? [[file.path, path]] : []));
const offending = (isWrong: (from: string[], to: string[]) => boolean) =>
  edges.filter(([from, to]) => isWrong(from.split("/"), to.split("/"))).map((edge) => edge.join(" → "));

Deno.test("imports between folders point one way", () => {
  assert.ok(edges.length > 500);
  assert.deepEqual(offending(([from], [to]) => from !== to && !FOLDERS[from].includes(to)), []);
});

Deno.test("a domain imports only from lower ones", () => {
  const level = (path: string[]) => DOMAINS.findIndex((line) => line.includes(roomOf(path)));
  assert.deepEqual(files.filter(({ path }) => path.startsWith("lib/") && level(path.split("/")) < 0), []);
  // The lowest two are one floor: refusals carry messages, and messages show amounts and times.
  assert.deepEqual(
    offending((from, to) =>
      from[0] === "lib" && roomOf(from) !== roomOf(to) && level(to) >= Math.max(level(from), 1)
    ),
    [],
  );
});

Deno.test("no files import each other's values in a circle", () => {
  const importsOf = new Map(
    files.map(({ path, imports }) => [path, imports.filter(({ typeOnly }) => !typeOnly)]),
  );
  const cleared = new Set<string>();
  const visit = (path: string, trail: string[]) => {
    assert.ok(!trail.includes(path), [...trail, path].join(" → "));
    if (cleared.has(path)) return;
    for (const next of importsOf.get(path) ?? []) if (next.path) visit(next.path, [...trail, path]);
    cleared.add(path);
  };
  for (const { path } of files) visit(path, []);
});

Deno.test("only the layer knows Hono, lib/ knows no web framework, and SQL stays in lib/", () => {
  const where = (isWrong: (file: typeof files[number]) => boolean) =>
    files.filter(isWrong).map(({ path }) => path);
  const uses = (file: typeof files[number], pattern: RegExp) =>
    file.imports.some(({ name }) => pattern.test(name));
  assert.deepEqual(where((file) => !file.path.startsWith("compat/") && uses(file, /^hono/)), []);
  assert.deepEqual(where((file) => file.path.startsWith("lib/") && uses(file, /^fresh/)), []);
  assert.deepEqual(
    where(({ path, text }) => !path.startsWith("lib/") && /\b(sql|tx)(<.*>)?`/.test(text)),
    [],
  );
});

Deno.test("only the inventory writes to places", () => {
  const writers = files.filter(({ text }) => /\b(update|insert into|delete from) places\b/.test(text));
  assert.deepEqual(new Set(writers.map(({ path }) => dirname(path))), new Set(["lib/inventory"]));
});

Deno.test("only the ledger writes to payments, entries and what lines are worth", () => {
  const writes =
    /\b(update|insert into|delete from) (payments|ledger)\b|set worth|insertRows\(tx, "(payments|ledger|lines)"/;
  const writers = files.filter(({ text }) => writes.test(text));
  assert.deepEqual(new Set(writers.map(({ path }) => dirname(path))), new Set(["lib/ledger"]));
});
