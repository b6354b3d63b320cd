import { getBrand } from "@/lib/brand/brand.ts";
import { define } from "@/web/http/define.ts";

export default define.middleware(async (ctx) => {
  ctx.state.brand = await getBrand(ctx.state.services);
  return await ctx.next();
});
