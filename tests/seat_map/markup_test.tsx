import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { render } from "preact-render-to-string";
import { stadiumPlan } from "@/bench/stadium.ts";
import Countdown from "@/islands/Countdown.tsx";
import SeatMap from "@/islands/SeatMap.tsx";
import StaffMap from "@/islands/StaffMap.tsx";
import { poster } from "@/lib/demo/poster.ts";
import { english } from "@/lib/i18n/english.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { encodeRuns } from "@/lib/inventory/runs.ts";
import { mapData } from "@/lib/venues/map_data.ts";
import { smallHall } from "./halls.ts";

const words = islandWords(english, "SeatMap");
const prices = [{ category: "*", amount: 2500 }];

function seatBoxes(html: string, attribute = ""): number[] {
  const boxes = html.match(/<input[^>]*name="seat"[^>]*>/g) ?? [];
  return boxes.filter((box) => box.includes(attribute)).map((box) => Number(/value="(\d+)"/.exec(box)![1]));
}

Deno.test("without script, a hall is a form with a checkbox for each seat", () => {
  const html = render(
    <SeatMap
      words={words}
      map={mapData(smallHall())}
      prices={prices}
      taken={encodeRuns([1, 2, 31])}
      mine={[2, 31]}
    />,
  );
  assert.equal(seatBoxes(html).length, 30);
  assert.deepEqual(seatBoxes(html, " disabled"), [1]);
  assert.deepEqual(seatBoxes(html, " checked"), [2]);
  assert.match(html, /<input[^>]*name="standing-2"[^>]*value="1"/);
  assert.doesNotMatch(html, / style=/);
});

Deno.test("without script, a stadium links to its sections and keeps seats held in another", () => {
  const map = mapData(stadiumPlan(50_000), 3);
  const html = render(<SeatMap words={words} map={map} sectionUrl="/sections/" prices={prices} mine={[1]} />);
  assert.match(html, /href="\?section=4#seat-map"/);
  assert.equal(seatBoxes(html).length, map.sections[3].count + 1);
  assert.deepEqual(seatBoxes(html, " checked"), [1]);
});

Deno.test("a stadium's overview and its data take under 20 KB compressed", () => {
  const map = mapData(stadiumPlan(50_000));
  const html = render(<SeatMap words={words} map={map} sectionUrl="/sections/" prices={prices} />);
  assert.ok(gzipSync(html + JSON.stringify(map)).length < 20_000);
});

Deno.test("the read-only map has figures and no fields", () => {
  const sold = encodeRuns([1, 2, 3, 4, 5]);
  const html = render(
    <StaffMap
      words={islandWords(english, "StaffMap")}
      mode="view"
      map={mapData(smallHall())}
      taken={sold}
      sold={sold}
    />,
  );
  assert.match(html, /25% sold/);
  assert.doesNotMatch(html, /<input|<button/);
});

Deno.test("the countdown reads without script, by the server's clock", () => {
  const at = (now: string): string =>
    render(
      <Countdown
        words={islandWords(english, "Countdown")}
        now={now}
        expiresAt="2001-01-01T10:10:00Z"
        expiredHref="/events/gala"
      />,
    );
  assert.match(at("2001-01-01T10:00:00Z"), /10 minutes/);
  assert.match(at("2001-01-01T10:10:01Z"), /time ran out.*href="\/events\/gala"/);
});

Deno.test("the eight posters differ, and hold no text or inline style", () => {
  const posters = Array.from({ length: 8 }, (_, index) => poster(index));
  assert.equal(new Set(posters).size, 8);
  for (const svg of posters) assert.doesNotMatch(svg, /<text|style|NaN|undefined/);
});
