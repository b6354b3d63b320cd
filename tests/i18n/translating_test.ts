import assert from "node:assert/strict";
import { IMPORTS, poFile, project } from "./project.ts";

const SEATS = "{count, plural, one {# seat} other {# seats}}";
const SOURCE = {
  "routes/(site)/index.tsx": `import { hold, MAILS } from "@/lib/a.ts"; import Map from "@/islands/Map.tsx";
    export default () => [t("Free // costs nothing"), hold, MAILS, <Map />];`,
  "routes/admin/door/index.tsx": `export default () => t("Admit");`,
  "routes/admin/books.tsx": `import { close } from "@/lib/a.ts"; export default () => [t("Books"), close];`,
  "islands/Map.tsx": `export default () => t("${SEATS}", { count });`,
  "lib/a.ts": `${IMPORTS} const schema = rule("Fill in"); export const hold = () => schema;
    export const close = () => msg("Closed");
    export const MAILS = {
      // Staff only.
      invite: msg("Join us"),
      link: msg("Your link"),
    };`,
};

Deno.test("a language needs what buyers and the door can reach, and keeps whatever else it has", () => {
  using words = project({ ...SOURCE, "locales/pl.po": poFile({ Books: "Księgi", Admit: "Wpuść" }) });
  assert.deepEqual(words.update(), []);
  const lacks = (withStaff = false) => words.check().lacks("pl", withStaff).map(({ id }) => id).sort();
  const buyers = ["Fill in", "Free // costs nothing", "Your link", SEATS];
  assert.deepEqual(lacks(), buyers);
  assert.deepEqual(lacks(true), [...buyers, "Closed", "Join us"].sort());
  assert.match(words.read("locales/pl.po"), /^msgstr "Księgi"/m);
  assert.doesNotMatch(words.read("locales/pl.po"), /Closed/);
  assert.equal(words.catalogues().translator("pl", "en")("Free // costs nothing"), "Free");

  assert.equal(words.catalogues().coversStaff("pl"), false);
  words.update({ language: "pl", translations: new Map([["Closed", "Zamknięte"], ["Join us", "Dołącz"]]) });
  assert.equal(words.catalogues().coversStaff("pl"), true);
});

Deno.test("merging takes the sound translations, and says what is wrong with the others", () => {
  using words = project(SOURCE);
  const merge = (translations: Record<string, string>) =>
    words.update({ language: "pl", translations: new Map(Object.entries(translations)) }).join("\n");
  assert.match(
    merge({ [SEATS]: "{count, plural, one {# miejsce} other {# miejsc}}", Gone: "Nie ma", Admit: "Wpuść" }),
    /lacks the form "many"\n.*"Gone" is refused: there is no such message$/,
  );
  const all = "{count, plural, one {# miejsce} few {# miejsca} many {# miejsc} other {# miejsca}}";
  assert.equal(merge({ [SEATS]: all }), "");
  const t = words.catalogues().translator("pl", "en");
  assert.deepEqual([t("Admit"), t(SEATS, { count: 5 })], ["Wpuść", "5 miejsc"]);
});
