import { listAddOnOffers, readAddOns } from "@/lib/extras/add_on.ts";
import { may } from "@/lib/staff/staff.ts";
import { addOnsOfEvent } from "@/web/admin/add_on_scopes.ts";
import { answerNewAddOn } from "@/web/api/add_ons.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { services, staff } = ctx.state;
    const event = await visibleEvent(ctx);
    const offers = await listAddOnOffers(services, [event]);
    const addOns = staff && may(staff, "manager", event.id)
      ? await readAddOns(services.db.sql, event)
      : offers.map(({ addOn }) => addOn);
    const leftOf = new Map(offers.map(({ addOn, left }) => [addOn.id, left]));
    const items = addOns.map((addOn) => ({
      ...addOn,
      left: leftOf.has(addOn.id) ? leftOf.get(addOn.id) : 0,
    }));
    return Response.json({ items, next: null });
  },

  POST: async (ctx) => answerNewAddOn(ctx, await addOnsOfEvent(ctx)),
});
