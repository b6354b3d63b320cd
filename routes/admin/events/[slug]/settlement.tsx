import { page } from "fresh";
import { EventTabs } from "@/components/admin/EventTabs.tsx";
import { SettlementSheet } from "@/components/books/SettlementSheet.tsx";
import { readSettlement } from "@/lib/books/settlement.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    ctx.state.title = ctx.state.t("Settlement: {title}", { title: event.title });
    return page({ event, staff, settlement: await readSettlement(ctx.state.services.db, [event.id], event) });
  },
});

export default define.page<typeof handler>(({ data: { event, staff, settlement }, state: { brand } }) => (
  <>
    <EventTabs event={event} staff={staff} current="settlement" />
    <SettlementSheet settlement={settlement} seller={brand.name} timeZone={event.timeZone} />
  </>
));
