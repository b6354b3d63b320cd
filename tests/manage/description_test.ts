import assert from "node:assert/strict";
import { bodyOf } from "../support/client.ts";
import { openHouse } from "../support/house.ts";
import { patch } from "./support.ts";

Deno.test("a description", async (t) => {
  await using house = await openHouse();
  const event = await house.addEvent();
  const shown = async (description: string) => {
    bodyOf(await patch(house, event, { description }), 200);
    const html =
      /id="about-title".*?<p [^>]*>(.*?)<\/p>/s.exec((await house.request(`/events/${event.slug}`)).text)![1];
    return { html, links: [...html.matchAll(/<a href="(.*?)"/g)].map(([, href]) => href) };
  };

  await t.step("has its web addresses as links, without the punctuation around them", async () => {
    const { html, links } = await shown(
      "See https://example.org/a?b=1&c=2. Or (www.example.org/menu), http://example.org/Aida_(opera)!",
    );
    assert.deepEqual(links, [
      "https://example.org/a?b=1&amp;c=2",
      "https://www.example.org/menu",
      "http://example.org/Aida_(opera)",
    ]);
    assert.match(html, /Or \(<a [^>]*rel="noopener noreferrer">www\.example\.org\/menu<\/a>\), /);
    assert.deepEqual((await shown("詳細はhttps://example.org/a。またはwww.example.orgへ")).links, [
      "https://example.org/a",
      "https://www.example.org/",
    ]);
  });

  await t.step("links to nothing else, and keeps markup as text", async () => {
    const { html, links } = await shown(
      "javascript:alert(1) ftp://example.org //example.org mailto:a@example.org Awww.So good " +
        'https://bank.example@example.org <b>https://example.org/"onclick="x</b>',
    );
    assert.deepEqual(links.map((link) => new URL(link).origin), ["https://example.org"]);
    assert.doesNotMatch(html, /<b>|"onclick/);
  });

  await t.step("takes a word processor's breaks as line breaks", async () => {
    assert.equal((await shown("\x85a\vb\fc\x85d\u2028e\u2029f\rg\r\nh\v")).html, [..."abcdefgh"].join("\n"));
    assert.equal(bodyOf(await patch(house, event, { title: "One\u2028line" }), 200).title, "One line");
    assert.equal((await patch(house, event, { description: "a\0b" })).status, 422);
  });
});
