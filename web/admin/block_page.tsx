import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { ShowTabs } from "@/components/admin/ShowTabs.tsx";
import { BlockPage } from "@/components/blocks/BlockPage.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { StaffMapProps } from "@/islands/StaffMap.tsx";
import { planChanged } from "@/lib/events/editing/block_places.ts";
import { datesOf, noSuchBlock, owns, reaches } from "@/lib/events/editing/block_scope.ts";
import { changeBlock, deleteBlock } from "@/lib/events/editing/save_block.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { type BlockDate, idsNamed } from "@/lib/inventory/block_dates.ts";
import { blocksReaching, type NamedBlock } from "@/lib/inventory/named_blocks.ts";
import { encodeRuns } from "@/lib/inventory/runs.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { seatMapProps } from "@/web/buying/seat_picking.ts";
import { readForm } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { byIntent, EMPTY_FORM, type FormState } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";
import { blockIdOf, type FindBlocks, type ManagedBlocks, reportsOf } from "./block_scopes.ts";
import { problemOf } from "./counter.ts";
import { listWorks, placesAfter, readSettings, settingsValues, type Works } from "./named_block_form.ts";

interface OpenBlock extends ManagedBlocks {
  block: NamedBlock;
  others: NamedBlock[];
  /** The first date that has each plan. */
  plans: BlockDate[];
}

/** The page of one block is the same for an event's and a show's. */
export function blockPage(find: FindBlocks): Record<"GET" | "POST", (ctx: Ctx) => Promise<Response>> {
  return {
    GET: async (ctx) => render(ctx, await openBlock(ctx, await find(ctx)), EMPTY_FORM),

    async POST(ctx) {
      const open = await openBlock(ctx, await find(ctx));
      const { scope, staff, block, plans, event, show } = open;
      const { services } = ctx.state;
      const form = await readForm(ctx.req);
      const { values } = form;
      const change = async (fields: Partial<NamedBlock>): Promise<string> => {
        await changeBlock(services, staff, scope, block.id, { ...fields, version: Number(values.version) });
        return ctx.url.pathname + ctx.url.search;
      };
      const choose = (): Promise<string> => {
        const date = plans.find(({ hall }) => String(hall.planId) === values.planId);
        if (!date) throw planChanged();
        return change({ places: placesAfter(block, form, date.hall) });
      };
      const { releaseBlock, blockAgain } = listWorks(ctx, open, values);
      const works: Works = {
        releaseBlock,
        blockAgain,
        block: choose,
        release: choose,
        save: () => change(readSettings(values)),
        async delete() {
          await deleteBlock(services, staff, scope, block.id);
          return event ? `/admin/events/${event.slug}/seats` : `/admin/shows/${show!.slug}/blocks`;
        },
      };
      const next = await orRefusal(byIntent(form, works));
      return next instanceof Refusal
        ? await render(ctx, open, { values, refusal: next })
        : ctx.redirect(next, 303);
    },
  };
}

async function openBlock(ctx: Ctx, managed: ManagedBlocks): Promise<OpenBlock> {
  const { services } = ctx.state;
  const { scope } = managed;
  const id = blockIdOf(ctx.params.blockId);
  const blocks = await blocksReaching(services.db.sql, scope);
  const block = blocks.find((each) => each.id === id && owns(scope, each));
  const all = await datesOf(services, scope);
  if (!block || all.length === 0) throw noSuchBlock();
  const reached = all.filter(({ event }) => reaches(scope, event));
  const byPlan = Map.groupBy(reached.length > 0 ? reached : all.slice(-1), ({ hall }) => hall.planId);
  const others = blocks.filter((each) => each !== block);
  return { ...managed, block, others, plans: [...byPlan.values()].map(([first]) => first) };
}

async function render(ctx: Ctx, open: OpenBlock, { values, refusal }: FormState): Promise<Response> {
  const { scope, staff, event, show, block, plans } = open;
  const { t } = ctx.state;
  const shown = plans.find(({ hall }) => String(hall.planId) === ctx.url.searchParams.get("plan")) ??
    plans[0];
  const [report] = await reportsOf(ctx, scope, [block]);
  const saving = values.intent === "save";
  ctx.state.title = `${block.name} · ${(event ?? show)!.title}`;
  return await ctx.render(
    <>
      {event && <EventTabs event={event} staff={staff} current="seats" />}
      {show && <ShowTabs show={show} current="blocks" />}
      {refusal && <Notice tone="danger">{t(problemOf(refusal))}</Notice>}
      <BlockPage
        {...report}
        shown={shown.event}
        otherPlans={plans.filter((date) => date !== shown).map((date) => date.event)}
        map={await mapOf(ctx, open, shown)}
        values={saving ? values : settingsValues(block)}
        errors={saving ? refusal?.details.fields : undefined}
      />
    </>,
    refusal && answerTo(refusal),
  );
}

/** Shows the block as it is defined, and not who has its seats on any one date. */
async function mapOf(
  ctx: Ctx,
  { scope, block, others }: OpenBlock,
  { event }: BlockDate,
): Promise<StaffMapProps> {
  const stock = await ctx.state.services.inventory.stockOf(event);
  const { map, sectionUrl } = seatMapProps(ctx, event, stock);
  const own = encodeRuns(idsNamed(stock.hall, block.places));
  const seatsOfOthers = others.filter((other) => owns(scope, other)).flatMap(({ places }) => places)
    .filter(({ number }) => number);
  return {
    words: islandWords(ctx.state.t, "StaffMap"),
    map,
    sectionUrl,
    sectionHref: `?plan=${event.planId}&section=`,
    taken: encodeRuns(idsNamed(stock.hall, seatsOfOthers)),
    blocked: own,
    blocks: own ? [{ name: block.name, places: own }] : [],
  };
}
