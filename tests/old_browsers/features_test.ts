import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { scriptFaults } from "./script_faults.ts";
import { styleFaults } from "./style_faults.ts";

const STYLES = new URL("../../styles/", import.meta.url);

Deno.test("the styles need nothing that the oldest browsers lack", () => {
  const faults = readdirSync(STYLES).filter((name) => name !== "plan_editor.css")
    .flatMap((name) =>
      styleFaults(readFileSync(new URL(name, STYLES), "utf8")).map((fault) => `${name}, ${fault}`)
    );
  assert.deepEqual(faults, []);
});

Deno.test("the check of styles knows what is too new, and what has a fallback", () => {
  const tooNew = [
    "a { color: color-mix(in srgb, red, blue) }",
    "a { color: red; color: color-mix(in srgb, var(--a), blue) }",
    "a { --b: oklch(50% 0.1 20) }",
    "a:has(b) { top: 0 }",
    "a { & b { top: 0 } }",
    "a { b { top: 0 } }",
    "a { height: 100dvh }",
    "a { container-type: size }",
    "a { overflow: clip }",
    "@container (min-width: 1px) { a { top: 0 } }",
    "@media (width > 1px) { a { top: 0 } }",
  ];
  assert.deepEqual(tooNew.filter((css) => styleFaults(css).length === 0), []);
  assert.deepEqual(
    styleFaults("a { top: 1vh; top: 1dvh } @supports selector(:has(a)) { a:has(b) { top: 0 } }"),
    [],
  );
});

Deno.test("the check of scripts knows what is too new, and what is asked for first", () => {
  const tooNew = [
    "a.toReversed()",
    "a.findLast(b)",
    "a.at(-1)",
    "a.union(b)",
    "a.values().map(b)",
    "form.requestSubmit()",
    "AbortSignal.timeout(1)",
    "Map.groupBy(a, b)",
    "Object.hasOwn(a, b)",
    "Promise.withResolvers()",
    "structuredClone(a)",
    "crypto.randomUUID()",
    "new Intl.Segmenter()",
    "new BroadcastChannel(a)",
    "Temporal.Now",
    'f({ timeZoneName: "shortOffset" })',
    "/(?<!a)b/",
    'new RegExp("(?<=a)b")',
    'a.matches(":focus-visible")',
  ];
  assert.deepEqual(tooNew.filter((source) => scriptFaults(source).length === 0), []);
  assert.deepEqual(scriptFaults("navigator.vibrate?.(1); typeof structuredClone; Object.keys(a).map(b)"), []);
});
