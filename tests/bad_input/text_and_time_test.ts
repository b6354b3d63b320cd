import assert from "node:assert/strict";
import { assertProblem, programmeOf, YEAR } from "../api/outsider.ts";
import { Scene } from "../api/scene.ts";
import { openHouse } from "../support/house.ts";
import { asOwner, PAGES } from "./walk.ts";

/** The last Sunday of a month, when Europe's clocks change. */
function lastSunday(month: number) {
  const last = new Temporal.PlainDate(YEAR, month, 31);
  return last.subtract({ days: last.dayOfWeek % 7 });
}

Deno.test("what people type", async (t) => {
  await using house = await openHouse();
  const { addEvent, tryEvent } = await programmeOf(house);

  await t.step("as 10:00 is 10:00 in the API and on the page, in summer and in winter", async () => {
    for (const [month, utc] of [["07", "07"], ["01", "08"]]) {
      const startsAt = `${YEAR}-${month}-15T10:00`;
      const event = await addEvent({ startsAt });
      assert.equal((await house.api("GET", `/events/${event.slug}`)).body.startsAt, startsAt);
      assert.match((await house.request(`/events/${event.slug}`)).text, /10:00\sAM/);
      const { id } = await house.buy(event, [1]);
      const calendar = (await house.request(`/orders/${id}/event.ics`)).text;
      assert.match(calendar, new RegExp(`DTSTART:${YEAR}${month}15T${utc}0000Z`));
    }
  });

  await t.step("as a time that the clock change skips or repeats is refused, with the cause", async () => {
    const event = await addEvent({ startsAt: `${YEAR}-12-01T19:00` });
    for (
      const [month, cause] of [[3, /does not exist.*clocks go forward/], [
        10,
        /twice.*clocks go back/,
      ]] as const
    ) {
      const time = `${lastSunday(month)}T03:30`;
      const answers = {
        startsAt: await tryEvent({ startsAt: time }),
        salesOpenAt: await house.staffApi("PATCH", `/events/${event.slug}`, { ...event, salesOpenAt: time }),
      };
      for (const [field, answer] of Object.entries(answers)) {
        assertProblem(answer, 422, "invalid_input");
        assert.match(answer.body.fields[field], cause);
      }
    }
    const exact = await addEvent({ startsAt: `${lastSunday(10)}T03:30+02:00` });
    assert.equal(exact.startsAt, `${lastSunday(10)}T03:30`);
  });

  await t.step("as markup stays text on every page", async () => {
    const scene = new Scene(house, "</script><b>x</b>");
    const headers = await asOwner(scene);
    const paths = [];
    for (const pattern of PAGES) paths.push(await scene.fill(pattern));
    paths.push(`/orders/${(await scene.pendingOrder()).id}`);
    await scene.call("POST", "/events/{slug}/checkins", { ticketId: (await scene.ticketIds())[1] });
    await scene.call("POST", "/events/{slug}/report");

    let showing = 0;
    for (const path of paths.filter((path) => !path.endsWith("/live"))) {
      for (const query of ["", `?${new URLSearchParams({ q: scene.text })}`]) {
        const page = await house.request(path + query, { headers });
        if (!page.headers.get("content-type")?.includes("html")) continue;
        assert.ok(!page.text.includes("<b>x"), `${path}${query} shows it as markup.`);
        if (!query && page.text.includes("&lt;b>x&lt;/b>")) showing++;
      }
    }
    assert.ok(showing > 30, `Only ${showing} pages show the text.`);
  });
});
