import { cardSalesSchema, getCardSales, saveCardSales } from "@/lib/gift_cards/sales.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async ({ state }) => Response.json(cardSalesSchema.parse(await getCardSales(state.services))),

  async PUT(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { services } = ctx.state;
    await saveCardSales(services, staff, await readJson(ctx, cardSalesSchema));
    return Response.json(cardSalesSchema.parse(await getCardSales(services)));
  },
});
