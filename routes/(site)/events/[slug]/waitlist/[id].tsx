import { EntryCard } from "@/components/waitlist/EntryCard.tsx";
import { WaitlistFrame } from "@/components/waitlist/WaitlistFrame.tsx";
import { orRefusal, type Refusal } from "@/lib/platform/refusal.ts";
import { countAhead, getEntry } from "@/lib/waitlist/entries.ts";
import { confirmEntry, leaveWaitlist } from "@/lib/waitlist/join.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { byIntent } from "@/web/http/form_page.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";
import { visibleEvent } from "@/web/buying/visible_event.ts";

// Mail scanners open links, so opening this one confirms nothing: the button does.
export const handler = define.handlers({
  GET: (ctx) => show(ctx),

  async POST(ctx) {
    const event = await visibleEvent(ctx);
    const act = byIntent(await readForm(ctx.req), { confirm: confirmEntry, leave: leaveWaitlist });
    const refusal = await orRefusal(() => act(ctx.state.services, event, ctx.params.id));
    return refusal ? await show(ctx, refusal) : ctx.redirect(ctx.url.pathname + ctx.url.search, 303);
  },
});

async function show(ctx: Ctx, refusal?: Refusal): Promise<Response> {
  const { services: { db: { sql } }, t } = ctx.state;
  const event = await visibleEvent(ctx);
  const entry = await getEntry(sql, event.id, ctx.params.id);
  const body = (
    <WaitlistFrame event={event} refusal={refusal}>
      <EntryCard
        event={event}
        entry={entry}
        ahead={await countAhead(sql, entry)}
        hasKey={ctx.url.searchParams.get("key") === entry.key}
      />
    </WaitlistFrame>
  );
  return await renderPrivate(
    ctx,
    t("Waiting list for {title}", { title: ctx.state.t.own(event.title) }),
    body,
    refusal,
  );
}
