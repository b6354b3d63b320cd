import assert from "node:assert/strict";
import { list, money, msg, time } from "@/lib/i18n/message.ts";
import { poFile, project } from "./project.ts";

const SEATS = "{count, plural, one {# seat} other {# seats}}";
const PAY = "Pay {total} for {places} by {day}";
const TERMS = "See our <link>terms</link>";
const SOURCE = {
  "lib/a.ts": [SEATS, PAY, TERMS, "Hello {name}", "Rows", "Stage"].map((id) => `t("${id}", values);`).join(
    "",
  ),
};
const payment = msg(PAY, {
  total: money(123_450, "EUR"),
  places: list(["1", "2"]),
  day: time(new Date("2031-02-14T17:30Z"), "Europe/Helsinki"),
});

Deno.test("a second language comes from its .po file, with its own plurals, lists, amounts and dates", () => {
  using words = project({
    ...SOURCE,
    "locales/pl.po": poFile({
      [SEATS]: "{count, plural, one {# miejsce} few {# miejsca} many {# miejsc} other {# miejsca}}",
      [PAY]: "Do {day} zapłać {total} za {places}",
    }),
  });
  assert.deepEqual(words.update(), []);
  const t = words.catalogues().translator("pl", "en-GB");
  const spaced = (text: string) => text.replace(/\s/g, " ");
  assert.deepEqual(
    [1, 3, 5, 12_000].map((count) => spaced(t(SEATS, { count }))),
    ["1 miejsce", "3 miejsca", "5 miejsc", "12 000 miejsc"],
  );
  assert.match(spaced(t(payment)), /^Do piątek, 14 lutego 2031.* 19:30 zapłać 1234,50 € za 1 i 2$/);
  assert.equal(t("Rows"), "Rows");
});

Deno.test("a translation with other placeholders or tags is refused, and English stands in for it", () => {
  const translations = {
    "Hello {name}": "Hallo {Name}",
    [TERMS]: "Unsere AGB",
    [SEATS]: "{count",
    Rows: "Reihen",
  };
  const guess = `\n#, fuzzy\nmsgid "Stage"\nmsgstr "Etappe"\n`;
  using words = project({ ...SOURCE, "locales/de.po": poFile(translations) + guess });
  const faults = words.update();
  assert.equal(faults.length, 3);
  assert.match(faults[0], /"Hello \{name\}" is refused: its placeholders are \[Name\], and must be \[name\]/);
  assert.match(faults[1], /its tags are \[\], and must be \[link\]/);
  const t = words.catalogues().translator("de", "en");
  assert.deepEqual(
    [t("Hello {name}", { name: "Ada" }), t(TERMS), t(SEATS, { count: 2 }), t("Stage"), t("Rows")],
    ["Hello Ada", TERMS, "2 seats", "Stage", "Reihen"],
  );
});

Deno.test("a tag finds the nearest catalogue, and only its own finds the pseudo-language", () => {
  using words = project({ "locales/de.po": "", "locales/de-CH.po": "", "locales/pt-BR.po": "" });
  words.update();
  const catalogues = words.catalogues();
  const nearest = { "de-AT": "de", "DE-ch-1996": "de-CH", "pt-PT": "pt-BR", "en-US": "en", "en-xa": "en-XA" };
  for (const [tag, language] of Object.entries(nearest)) assert.equal(catalogues.nearest(tag), language);
  assert.equal(catalogues.nearest("en-XA-more"), "en");
  for (const tag of ["fr", "", "*", "../de", "constructor"]) assert.equal(catalogues.nearest(tag), undefined);
  assert.deepEqual(
    [["de", "de-AT"], ["de", "fi"], ["en", "fi"]].map(([language, venue]) =>
      catalogues.translator(language, venue).locale
    ),
    ["de-AT", "de", "fi"],
  );
});

Deno.test("the pseudo-language leaves no plain letter, except in values, tags and what is not in the catalogue", () => {
  using words = project(SOURCE);
  words.update();
  const t = words.catalogues().translator("en-XA", "en-GB");
  assert.equal(t("Hello {name}", { name: "Ada" }), "⟦Ĥéļļö Ada⟧");
  assert.equal(t(SEATS, { count: 2 }), "⟦2 šéàţš⟧");
  assert.equal(t(TERMS), "⟦Šéé öûŕ <link>ţéŕɱš</link>⟧");
  assert.doesNotMatch(t(payment), /[a-z]/i);
  assert.equal(t("Never extracted"), "Never extracted");
});
