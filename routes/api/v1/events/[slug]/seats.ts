import { seatListAnswer } from "@/web/api/seat_list.ts";
import { visibleEvent } from "@/web/buying/visible_event.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => seatListAnswer(ctx, await visibleEvent(ctx)),
});
