import { renew, renewSchema } from "@/lib/renewals/answer.ts";
import { placedAnswer } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services, t } = ctx.state;
    return placedAnswer(
      services,
      await renew(services, ctx.params.id, await readJson(ctx, renewSchema), t.language),
    );
  },
});
