import { adviceResponse } from "@/web/buying/seat_advice.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => adviceResponse(ctx, await visibleEvent(ctx)),
});
