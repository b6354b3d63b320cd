import assert from "node:assert/strict";
import { openHouse } from "../support/house.ts";

Deno.test("a request's language", async (t) => {
  await using house = await openHouse();
  const event = await house.addEvent();
  const get = (path: string, headers: Record<string, string> = {}) => house.request(path, { headers });
  const languageOf = async (path: string, headers?: Record<string, string>) =>
    /<html lang="(.*?)"/.exec((await get(path, headers)).text)![1];

  await t.step("is that of ?lang=, then the cookie, then Accept-Language", async () => {
    const accepts = { "accept-language": "en-XA" };
    assert.equal(await languageOf("/terms"), "en");
    assert.equal(await languageOf("/terms", accepts), "en-XA");
    assert.equal(await languageOf("/terms", { ...accepts, cookie: "usher_lang=en" }), "en");
    assert.equal(await languageOf("/terms?lang=en-XA", { cookie: "usher_lang=en" }), "en-XA");
    assert.equal(await languageOf("/terms?lang=tlh", { ...accepts, cookie: "usher_lang=tlh" }), "en-XA");
    assert.equal(await languageOf("/nowhere?lang=en-XA"), "en-XA");
    const headers = {
      "tlh, en;q=0.5, en-XA;q=0.8": "en-XA",
      "en-US, en-XA": "en",
      "en-XA;q=0": "en",
      ";;,q=": "en",
    };
    for (const [header, language] of Object.entries(headers)) {
      assert.equal(await languageOf("/terms", { "accept-language": header }), language, header);
    }
  });

  await t.step("has its own copy of a shared page, which never carries a cookie", async () => {
    for (const path of ["/", `/events/${event.slug}`]) {
      const asked = await get(`${path}?lang=en-XA`);
      assert.match(asked.headers.get("set-cookie")!, /^usher_lang=en-XA; Path=\/;/);
      assert.equal(asked.headers.get("cache-control"), "no-store");
      for (const language of ["en", "en-XA", "en"]) {
        const { headers, text } = await get(path, { "accept-language": language });
        assert.match(text, new RegExp(`<html lang="${language}"`));
        assert.equal(headers.get("set-cookie"), null);
        assert.match(headers.get("cache-control")!, /^public/);
        assert.match(headers.get("vary")!, /Accept-Language, Cookie/);
      }
    }
    assert.equal((await get(`/api/v1/events/${event.slug}/seats`)).headers.get("vary"), "Accept-Encoding");
    assert.equal((await get("/?lang=tlh")).headers.get("set-cookie"), null);
  });

  await t.step("changes the API's detail and fields, and never its code", async () => {
    const hold = await house.hold(event, [1]);
    const refuse = async (language: string) =>
      (await house.tryCheckout(hold, { name: "" }, { headers: { "accept-language": language } })).body;
    const [english, pseudo] = [await refuse("en"), await refuse("en-XA")];
    assert.deepEqual([english.detail, english.fields], ["name: Fill this in.", { name: "Fill this in." }]);
    assert.deepEqual(pseudo, {
      ...english,
      detail: "⟦name: ⟦Ƒîļļ ţĥîš îñ.⟧⟧",
      fields: { name: "⟦Ƒîļļ ţĥîš îñ.⟧" },
    });
  });

  await t.step("needs no ICU parser in a buyer's browser", async () => {
    const hold = await house.hold(event, [2]);
    const queue = await house.addEvent({ waitingRoom: true });
    const pages = ["/", `/events/${event.slug}`, `/holds/${hold.id}`, `/events/${queue.slug}/queue`];
    const html = (await Promise.all(pages.map((path) => get(path)))).map(({ text }) => text).join("");
    const scripts = new Set([...html.matchAll(/"modulepreload" href="(.*?)"/g)].map(([, path]) => path));
    const code = (await Promise.all([...scripts].map((path) => get(path)))).map(({ text }) => text).join("");
    assert.ok(code.includes("PluralRules"));
    // The parser must know this keyword, and the formatter need not.
    assert.ok(!code.includes("selectordinal"));
  });
});
