import { leaveEarlierSlug } from "@/web/buying/earlier_slug.ts";
import { define } from "@/web/http/define.ts";

export default define.middleware(async (ctx) => await leaveEarlierSlug(ctx) ?? await ctx.next());
