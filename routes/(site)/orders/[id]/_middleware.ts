import { setOrderLanguage } from "@/lib/orders/order_language.ts";
import { define } from "@/web/http/define.ts";
import { askedLanguage } from "@/web/http/language.ts";

export default define.middleware(async (ctx) => {
  const asked = askedLanguage(ctx);
  if (asked) await setOrderLanguage(ctx.state.services, ctx.params.id, asked);
  return await ctx.next();
});
