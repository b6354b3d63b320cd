import { answerTest, nightAudience } from "@/web/api/mailings.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  POST: async (ctx) => answerTest(ctx, await nightAudience(ctx)),
});
