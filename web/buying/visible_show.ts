import type { Event } from "@/lib/events/event.ts";
import { getDates, getShow, noSuchShow } from "@/lib/events/find_show.ts";
import type { Show } from "@/lib/events/show.ts";
import { may, type Staff } from "@/lib/staff/staff.ts";
import type { Ctx } from "@/web/http/define.ts";

/** A show with the dates that this visitor may see. Drafts, and a show of drafts alone, exist only for staff. */
export async function visibleShow(
  { state: { services } }: Ctx,
  key: string,
  staff?: Staff | null,
): Promise<{ show: Show; dates: Event[] }> {
  const show = await getShow(services, key);
  const dates = (await getDates(services, show.id))
    .filter(({ id, status }) => status !== "draft" || (staff && may(staff, "door", id)));
  if (dates.length === 0) throw noSuchShow();
  return { show, dates };
}
