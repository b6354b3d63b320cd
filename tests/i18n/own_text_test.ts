import assert from "node:assert/strict";
import { assertRefused, bodyOf } from "../support/client.ts";
import { eventually } from "../support/eventually.ts";
import { mailTo } from "../support/fake_smtp.ts";
import { openHouse } from "../support/house.ts";
import { readPdf } from "../support/read_pdf.ts";
import { signIn } from "../support/staff.ts";

const GERMAN: Record<string, string> = {
  "Magic Flute": "Zauberflöte",
  "Birds and serpents.": "Vögel & <Schlangen>.",
  "Singspiel night": "Liederabend",
  "Captioned": "Übertitelt",
  "Step-free": "Stufenlos",
  "Pupil": "Schüler",
};
const ENGLISH = new RegExp(Object.keys(GERMAN).join("|"));

Deno.test("the venue's own text in another language", async (t) => {
  await using house = await openHouse({ DATABASE_POOL_SIZE: "1" });
  const event = await house.addEvent({
    title: "Magic Flute",
    description: "Birds and serpents.",
    genre: "Singspiel night",
    label: "Captioned",
    accessInfo: "Step-free",
    prices: [{ category: "*", amount: 2500 }, { category: "*", amount: 1000, name: "Pupil" }],
  });
  const path = `/shows/${event.showId}/translations`;
  const { cookie } = await signIn(house);
  const textsAt = async (path: string): Promise<{ id: string; text: string; outdated: string[] }[]> =>
    bodyOf(await house.staffApi("GET", path), 200).items;
  const page = async (path: string, language = "de") => {
    const { status, text } = await house.request(path, { headers: { "accept-language": language, cookie } });
    assert.equal(status, 200, path);
    return text;
  };
  /** What is read, without the values that links and forms send. */
  const shown = async (path: string) => (await page(path)).replace(/ (href|value)="[^"]*"/g, "");

  const texts = await textsAt(path);
  assert.deepEqual(texts.map(({ text }) => text).sort(), Object.keys(GERMAN).sort());
  const translations = Object.fromEntries(texts.map(({ id, text }) => [id, GERMAN[text]]));
  await page(`/events/${event.slug}`);
  bodyOf(await house.staffApi("PATCH", path, { language: "de", translations }), 200);

  await t.step("is on every page of the buyer's", async () => {
    const hold = await house.hold(event, [1]);
    const order = await house.buy(event, [2]);
    const pages = ["/", `/events/${event.slug}`, `/holds/${hold.id}`, `/admin/door/${event.slug}`];
    for (
      const path of [
        ...pages,
        ...["", "/transfer", "/exchange"].map((end) => `/orders/${order.id}${end}`),
      ]
    ) {
      const html = await shown(path);
      assert.match(html, /Zauberflöte/, path);
      assert.equal(new RegExp(`.{0,60}(${ENGLISH.source})`).exec(html)?.[0], undefined, path);
    }
    assert.match(await page(`/events/${event.slug}`), /Vögel &amp; &lt;Schlangen/);
  });

  await t.step("other languages, staff and the API get the main text", async () => {
    assert.doesNotMatch(await page(`/events/${event.slug}`, "fr"), /Zauberflöte/);
    assert.doesNotMatch(await page(`/admin/events/${event.slug}`), /Zauberflöte/);
    assert.equal(JSON.parse(await page(`/api/v1/events/${event.slug}`)).title, "Magic Flute");
  });

  await t.step("search finds it by either", async () => {
    for (const words of ["zauberflote", "magic", "liederabend"]) {
      assert.equal(JSON.parse(await page(`/suggestions?q=${words}`))[0]?.title, "Zauberflöte", words);
    }
  });

  await t.step(
    "is in mail, on the ticket and in the calendar, and the receipt keeps the main text",
    async () => {
      const order = await house.buy(event, [3], { language: "de", email: "de@example.org" });
      const { subject, text } = await mailTo(house, order.email);
      assert.match(`${subject} ${text}`, /Zauberflöte.*Zauberflöte \(Übertitelt\).*Stufenlos/s);
      assert.doesNotMatch(subject + text, ENGLISH);
      const [ticket, receipt] = readPdf((await house.request(`/orders/${order.id}/tickets.pdf`)).bytes);
      assert.match(ticket.text, /Zauberflöte/);
      assert.doesNotMatch(ticket.text, ENGLISH);
      assert.match(receipt.text, /Magic Flute/);
      assert.match((await house.request(`/orders/${order.id}/event.ics`)).text, /SUMMARY:Zauberflöte/);
    },
  );

  await t.step("an edited description keeps its translation, marked, and a new title does not", async () => {
    const changes = { title: "Tosca", description: "Birds and a serpent.", version: event.version };
    bodyOf(await house.staffApi("PATCH", `/events/${event.slug}`, changes), 200);
    await eventually(async () => /<h1>Tosca<.*Vögel/s.test(await page(`/events/${event.slug}`)));
    assert.deepEqual((await textsAt(path)).find(({ text }) => text === changes.description)!.outdated, [
      "de",
    ]);
    assertRefused(await house.staffApi("PATCH", path, { language: "de", translations }), 422, "text_changed");
    const late = await house.post(`/admin${path}?into=de`, translations, { headers: { cookie } });
    assert.match(late.text, /main text has changed meanwhile.*Zauberflöte/s);
  });

  await t.step("the terms are translated in a form, and emptied there", async () => {
    const settings = { name: "Opera", colour: "#112233", terms: "No refunds.", version: "0" };
    assert.equal((await house.post("/admin/settings", settings, { headers: { cookie } })).status, 303);
    const [{ id }] = await textsAt("/translations");
    const save = (text: string) =>
      house.post("/admin/translations?into=fi", { [id]: text }, { headers: { cookie } });
    assert.equal((await save("Ei palautuksia.")).status, 303);
    assert.match(await page("/terms", "fi"), /Ei palautuksia\./);
    assert.match(await page("/admin/audit-log"), /Translated No refunds/);
    const refused = await save("x".repeat(80_000));
    assert.deepEqual([refused.status, refused.text.includes("x".repeat(80_000))], [422, true]);
    await save("");
    assert.match(await page("/terms", "fi"), /No refunds\./);
  });
});
