import assert from "node:assert/strict";
import { englishLeft, textsOf } from "./english_left.ts";

const DATA = ["Winter Gala", "4 Chandlers Yard", "Ada"];

Deno.test("the search for English finds it wherever a person could meet it", () => {
  const html = `<title>Checkout</title><meta name="description" content="Buy now">
    <p hidden>⟦Šéàţš: 2 seats⟧</p><img alt="Stage"><input placeholder="Name"><input type="submit" value="Go">
    <svg><text>Row 3</text></svg><a aria-label="Close" title="and/or">⟦Öñ Friday⟧</a><noscript>a</noscript>
    <p>Winter Gala is off</p><p>Gala</p><p>Adapt</p>`;
  assert.deepEqual(englishLeft(textsOf(html), DATA), [
    ...["Checkout", "Buy now", "⟦Šéàţš: 2 seats⟧", "Stage", "Name", "Go", "Row 3", "Close", "and/or"],
    ...["⟦Öñ Friday⟧", "a", "Winter Gala is off", "Gala", "Adapt"],
  ]);
});

Deno.test("it lets the users' data, addresses and codes pass", () => {
  const html = `<p class="lead" data-state="open">⟦Ĥéļļö Ada⟧ Winter Gala, 4 Chandlers Yard, C 12</p>
    <p>ada@example.org https://example.org/a?b=c Europe/Helsinki K7M2-X9 <code>usher serve</code></p>
    <b translate="no"><i>Stripe</i></b><script>start()</script>`;
  assert.deepEqual(englishLeft(textsOf(html), DATA), []);
});
