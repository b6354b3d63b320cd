import { answerList, answerSend, showAudience } from "@/web/api/mailings.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => answerList(ctx, await showAudience(ctx)),
  POST: async (ctx) => answerSend(ctx, await showAudience(ctx)),
});
