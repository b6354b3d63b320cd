import { CHANGE_TITLES, WhichNight } from "@/components/changes/ChangeFrame.tsx";
import { type Change, getNights, type Night } from "@/lib/changes/rules.ts";
import { getOrder } from "@/lib/orders/read_order.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Ctx } from "@/web/http/define.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

/**
 * The performance of the route's order that a change is about: the one in `?event=`, that of the named
 * tickets, or the only one. Failing those, it gives a page that asks.
 */
export async function nightToChange(
  ctx: Ctx,
  change: Change,
  ticketIds: string[],
  refusal?: Refusal,
): Promise<Night | Response> {
  const { services, t } = ctx.state;
  const nights = await getNights(services, await getOrder(services.db, ctx.params.id));
  const night = nights.find(({ event }) => String(event.id) === ctx.url.searchParams.get("event")) ??
    nights.find(({ order }) => nights.length === 1 || order.tickets.some(({ id }) => ticketIds.includes(id)));
  return night ??
    await renderPrivate(ctx, t(CHANGE_TITLES[change]), <WhichNight {...{ nights, change }} />, refusal);
}
