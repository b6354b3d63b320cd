import assert from "node:assert/strict";
import { IMPORTS, poFile, project } from "./project.ts";

Deno.test("the catalogue lists each message once, in order, with its files", () => {
  using words = project({
    "lib/b.ts": `${IMPORTS} msg("Zebra"); rule("One " + "line"); /* msg("A comment") */`,
    "routes/a.tsx":
      `ctx.state.t("Zebra"); t(late ? "Late" : \`Early\`); t(refusal.text); rule("Another rule");`,
  });
  assert.deepEqual([...words.check().stale.keys()], ["locales/en.po"]);
  assert.deepEqual(words.update(), []);
  assert.deepEqual(words.read("locales/en.po").split("\n\n").slice(1).map((entry) => entry.trim()), [
    `#: routes/a.tsx\n#. buyers\nmsgid "Early"\nmsgstr ""`,
    `#: routes/a.tsx\n#. buyers\nmsgid "Late"\nmsgstr ""`,
    `#: lib/b.ts\nmsgid "One line"\nmsgstr ""`,
    `#: routes/a.tsx\n#: lib/b.ts\n#. buyers\nmsgid "Zebra"\nmsgstr ""`,
  ]);
  assert.equal(words.check().stale.size, 0);
  words.write("lib/b.ts", `${IMPORTS}\n\n\nmsg("Zebra"); rule("One line");`);
  assert.equal(words.check().stale.size, 0, "moving a line changes nothing");
});

Deno.test("each fault is named with its line, and the rest is still extracted", () => {
  const faulty: [string, RegExp][] = [
    [`msg("{count, plural, one {# seat}}", { count });`, /no "other" case/],
    [`msg("Hello {name", { name });`, /not a valid message/],
    [`msg("On {day, date}", { day });`, /not supported/],
    [`msg("Our <link>terms");`, /<link> has no partner/],
    [`t("{a} and {n, plural, other {{b}}}", { a, n });`, /no value for \{b\}/],
    [`t("Hello {name}");`, /no value for \{name\}/],
    ["t(`Hello ${name}`);", /must be a string literal/],
    [`t("Hello " + name);`, /must be a string literal/],
    [`msg(text);`, /must be a string literal/],
    [`<p>Hello</p>;`, /outside a message: "Hello"/],
    [`<p>{count} seats</p>;`, /outside a message: "seats"/],
    [`<p>{free ? "Free" : price}</p>;`, /outside a message: "Free"/],
    [`<img alt="The stage" />;`, /outside a message: "The stage"/],
    ["<a aria-label={`Remove ${name}`} />;", /outside a message: "Remove 0"/],
  ];
  const sound = `t("Hello {name}", values); <p class="lead" title={t("Fine")}>{a} · 3 <code>usher serve</code>
    <b translate="no">Stripe</b><input placeholder="name@example.org" /></p>;`;
  using words = project({ "routes/a.tsx": [IMPORTS, ...faulty.map(([code]) => code), sound].join("\n") });
  const faults = words.update();
  assert.equal(faults.length, faulty.length, faults.join("\n"));
  faulty.forEach(([, pattern], index) =>
    assert.match(faults.find((fault) => fault.startsWith(`routes/a.tsx:${index + 2}: `))!, pattern)
  );
  assert.match(words.read("locales/en.po"), /msgid "Fine"/);
});

Deno.test("a translation outlives updates, and its message's absence", () => {
  const source = `t("Seats"); t("Rows");`;
  using words = project({
    "routes/a.ts": source,
    "locales/de.po": poFile({ Seats: "Plätze" }).replace('msgid "Seats"', '# Not "Sitze".\nmsgid "Seats"'),
  });
  words.update();
  const merged = words.read("locales/de.po");
  assert.match(
    merged,
    /msgid "Rows"\nmsgstr ""\n\n# Not "Sitze".\n#: routes\/a.ts\nmsgid "Seats"\nmsgstr "Plätze"/,
  );
  words.write("routes/a.ts", `t("Rows");`);
  words.update();
  assert.match(words.read("locales/de.po"), /#~ msgstr "Plätze"/);
  assert.equal(words.check().stale.size, 0);
  words.write("routes/a.ts", source);
  words.update();
  assert.equal(words.read("locales/de.po"), merged);
});

Deno.test("a file that cannot be read is reported, and left as it is", () => {
  using words = project({ "locales/de.po": `msgid "Seats"\nmsgstring "Plätze"`, "locales/German.po": "" });
  const { stale, faults } = words.check();
  assert.deepEqual([...stale.keys()], ["locales/en.po"]);
  assert.deepEqual(faults.map((fault) => fault.split(":")[0]), ["locales/German.po", "locales/de.po"]);
});

Deno.test("an island gets what it can reach, and in English only what needs compiling", () => {
  using words = project({
    "islands/Map.tsx":
      `import { Legend } from "@/browser/legend.tsx"; import type { Other } from "@/lib/other.ts";
      export default function Map() { import("../browser/lazy.ts"); return <Legend label={t("Map")} />; }`,
    "islands/Clock.tsx": `export default () => t("{n} left", { n });`,
    "browser/legend.tsx": `${IMPORTS} const NAMES = { free: msg("Free") };
      export const Legend = () => t("Row {row}", { row: NAMES.free, unused: it.unused });
      export const unused = () => t("Unused");`,
    "browser/lazy.ts": `export const late = () => t("Late");`,
    "lib/other.ts": `t("Other");`,
  });
  assert.deepEqual(words.update(), []);
  const catalogues = words.catalogues();
  assert.deepEqual(Object.keys(catalogues.islandMessages(catalogues.translator("en-XA", "en"), "Map")), [
    "Free",
    "Late",
    "Map",
    "Row {row}",
  ]);
  assert.deepEqual(catalogues.islandMessages(catalogues.translator("en", "en"), "Map"), {
    "Row {row}": ["Row ", ["row"]],
  });
  assert.deepEqual(catalogues.islandMessages(catalogues.translator("en", "en"), "Clock"), {
    "{n} left": [["n"], " left"],
  });
});
