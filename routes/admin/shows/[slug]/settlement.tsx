import { page } from "fresh";
import { ShowTabs } from "@/components/admin/ShowTabs.tsx";
import { SettlementSheet } from "@/components/books/SettlementSheet.tsx";
import { readShowSettlements } from "@/lib/books/settlement.ts";
import { bookKey } from "@/lib/reports/scope.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { show } = await staffShow(ctx);
    ctx.state.title = ctx.state.t("Settlement: {title}", { title: show.title });
    return page({ show, settlements: await readShowSettlements(ctx.state.services.db, show.id) });
  },
});

export default define.page<typeof handler>(({ data: { show, settlements }, state: { brand } }) => (
  <>
    <ShowTabs show={show} current="settlement" />
    {settlements.map((settlement) => (
      <SettlementSheet
        key={bookKey(settlement)}
        settlement={settlement}
        seller={brand.name}
        timeZone={show.timeZone}
      />
    ))}
  </>
));
