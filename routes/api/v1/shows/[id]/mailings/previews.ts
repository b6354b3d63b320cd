import { answerPreview, showAudience } from "@/web/api/mailings.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  POST: async (ctx) => answerPreview(ctx, await showAudience(ctx)),
});
