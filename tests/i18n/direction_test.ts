import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { shippedCatalogues } from "@/lib/i18n/languages.ts";
import { MIRRORED_LANGUAGE } from "@/lib/i18n/pseudo.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";

const STYLES = new URL("../../styles/", import.meta.url);
/** A hall must not be mirrored. */
const MAPS = ["seat_map.css", "plan_editor.css"];
/** Older browsers have no logical float, and this one fills its line. */
const ALLOWED = ["forms.css float: left"];

function isPhysical(property: string, value: string) {
  if (/(^|-)(left|right)(-|$)/.test(property)) return true;
  if (/^(text-align|float|clear)$/.test(property)) return /left|right/.test(value);
  const sides = value.replace(/\((?:[^()]|\([^()]*\))*\)/g, (inside) => inside.replaceAll(" ", "")).split(
    " ",
  );
  if (property === "border-radius") {
    return sides.length > 1 && (sides[0] !== sides[1] || sides[2] !== sides[3]);
  }
  return /^(margin|padding|inset|border-width)$/.test(property) && sides.length === 4 &&
    sides[1] !== sides[3];
}

Deno.test("styles name no left or right, apart from the maps", () => {
  const found = readdirSync(STYLES).filter((name) => !MAPS.includes(name)).flatMap((name) =>
    [...readFileSync(new URL(name, STYLES), "utf8").matchAll(/^\s+([\w-]+): ([^;{]+);/gm)]
      .filter(([, property, value]) => isPhysical(property, value))
      .map(([, property, value]) => `${name} ${property}: ${value}`)
  );
  assert.deepEqual(found, ALLOWED);
});

Deno.test("from right to left, a name keeps its own direction and a link stays whole", () => {
  const t = shippedCatalogues.translator(MIRRORED_LANGUAGE, "en");
  assert.match(t("Hello {name},", { name: "Ada!" }), /\u202EHello\u202C.*\u2068Ada!\u2069,$/);
  assert.match(t("Terms, in full at {url}", { url: "https://example.org" }), / https:\/\/example.org$/);
});

Deno.test("pages and mail say when they run from the right", async () => {
  await using house = await openHouse();
  const order = await house.buy(await house.addEvent(), [1], { language: MIRRORED_LANGUAGE });
  assert.match((await house.request(`/?lang=${MIRRORED_LANGUAGE}`)).text, /<html lang="ar-XB" dir="rtl">/);
  assert.match((await mailTo(house, order.email)).html, /<html lang="ar-XB" dir="rtl">/);
  assert.equal((await house.request(`/orders/${order.id}/tickets.pdf`)).status, 200);
});
