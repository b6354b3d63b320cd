import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { BlockTable } from "@/components/blocks/BlockTable.tsx";
import { NewBlockForm } from "@/components/blocks/NewBlockForm.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import StaffMap from "@/islands/StaffMap.tsx";
import { blockPlaces, planChanged } from "@/lib/events/editing/block_places.ts";
import { getShow } from "@/lib/events/find_show.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { type Message, msg, sentences } from "@/lib/i18n/message.ts";
import type { NamedBlock } from "@/lib/inventory/named_blocks.ts";
import { encodeRuns } from "@/lib/inventory/runs.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { getHall } from "@/lib/venues/hall.ts";
import { readBlocking } from "@/web/admin/block_form.ts";
import { blocksOfEvent, reportsOf } from "@/web/admin/block_scopes.ts";
import { problemOf } from "@/web/admin/counter.ts";
import { listWorks } from "@/web/admin/named_block_form.ts";
import { seatMapProps } from "@/web/buying/seat_picking.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

export const handler = define.handlers({
  GET: (ctx) => render(ctx, EMPTY_FORM),

  async POST(ctx) {
    const managed = await blocksOfEvent(ctx);
    const { event, staff } = managed;
    const { services } = ctx.state;
    const form = await readForm(ctx.req);
    const { values } = form;
    const works = listWorks(ctx, managed, values);
    const next = await orRefusal(async () => {
      if (Object.hasOwn(works, values.intent)) return works[values.intent]();
      if (values.planId !== String(event.planId)) throw planChanged();
      const asked = readBlocking(form, await getHall(services, event.planId));
      const { changed, unchanged } = await blockPlaces(services, staff, event, asked);
      return `${ctx.url.pathname}?${
        asked.blocked ? "blocked" : "released"
      }=${changed.length}&unchanged=${unchanged}`;
    });
    return next instanceof Refusal ? await render(ctx, { values, refusal: next }) : ctx.redirect(next, 303);
  },
});

function outcome(query: URLSearchParams): Message | null {
  const count = (name: string): number => Number(/^\d{1,9}$/.exec(query.get(name) ?? "")?.[0] ?? 0);
  const left = count("unchanged");
  if (query.has("blocked")) {
    return sentences(
      msg("{count, plural, one {# place} other {# places}} blocked.", { count: count("blocked") }),
      left > 0 &&
        msg("Left alone: {left, plural, one {# place} other {# places}} sold, held or already blocked.", {
          left,
        }),
    );
  }
  if (!query.has("released")) return null;
  return sentences(
    msg("{count, plural, one {# place} other {# places}} released.", { count: count("released") }),
    left > 0 && msg("Left alone: {left, plural, one {# place} other {# places}} not blocked.", { left }),
  );
}

async function render(ctx: Ctx, { values, refusal }: FormState): Promise<Response> {
  const { event, staff, scope } = await blocksOfEvent(ctx);
  const { services, t } = ctx.state;
  const stock = await services.inventory.stockOf(event);
  const { map, sectionUrl, liveUrl, taken } = seatMapProps(ctx, event, stock);
  const blocked = stock.view.idsIn("blocked");
  const reports = await reportsOf(ctx, scope);
  const show = staff.eventIds ? undefined : await getShow(services, event.showId);
  const hrefOf = ({ id, eventId }: NamedBlock): string | undefined =>
    eventId ? `/admin/events/${event.slug}/blocks/${id}` : show && `/admin/shows/${show.slug}/blocks/${id}`;
  const message = outcome(ctx.url.searchParams);
  const creating = values.intent === "create";
  ctx.state.title = t("Seats of {title}", { title: event.title });
  return await ctx.render(
    <>
      <EventTabs event={event} staff={staff} current="seats" />
      {message && <Notice tone="success">{t(message)}</Notice>}
      {refusal && !(creating && refusal.details.fields) && (
        <Notice tone="danger">{t(problemOf(refusal))}</Notice>
      )}
      {reports.length > 0 && <BlockTable reports={reports} single hrefOf={hrefOf} />}
      <details class="disclosure" open={creating}>
        <summary>{t("Add a named block, which the box office can sell from")}</summary>
        <NewBlockForm values={values} errors={refusal?.details.fields} offersShow={!!show} />
      </details>
      <p class="prose">
        {t(
          "Places that you block on the map below are off sale for this date, and nobody can sell them until you release them.",
        )}{" "}
        <strong>
          {t("{count, plural, one {# place} other {# places}} blocked now.", { count: blocked.length })}
        </strong>
      </p>
      <form method="post" action={ctx.url.pathname}>
        <input type="hidden" name="planId" value={event.planId} />
        <StaffMap
          {...{ map, sectionUrl, liveUrl, taken }}
          words={islandWords(t, "StaffMap")}
          blocked={encodeRuns(blocked)}
          blocks={reports.flatMap(({ block, dates }) =>
            dates[0]?.keptIds.length ? { name: block.name, places: encodeRuns(dates[0].keptIds) } : []
          )}
          mode="block"
          submitLabel={t("Block")}
          releaseLabel={t("Release")}
        />
      </form>
    </>,
    refusal && answerTo(refusal),
  );
}
