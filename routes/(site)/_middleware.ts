import { getBrand } from "@/lib/brand/brand.ts";
import { getCardSales } from "@/lib/gift_cards/sales.ts";
import { define } from "@/web/http/define.ts";

export default define.middleware(async (ctx) => {
  ctx.state.brand = await getBrand(ctx.state.services);
  ctx.state.sellsGiftCards = (await getCardSales(ctx.state.services)).onSale;
  return await ctx.next();
});
