import { answerList, answerSend, nightAudience } from "@/web/api/mailings.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET: async (ctx) => answerList(ctx, await nightAudience(ctx)),
  POST: async (ctx) => answerSend(ctx, await nightAudience(ctx)),
});
