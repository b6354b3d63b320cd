import { holdAnswer } from "@/web/api/hold_answer.ts";
import { cachedPublicEvent, visibleEvent } from "@/web/buying/visible_event.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  POST(ctx) {
    const event = cachedPublicEvent(ctx);
    return event ? holdAnswer(ctx, event) : visibleEvent(ctx).then((found) => holdAnswer(ctx, found));
  },
});
