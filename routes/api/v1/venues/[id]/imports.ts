import { acceptPlanFile } from "@/lib/venues/accept_plan.ts";
import { readPlanOptions } from "@/lib/venues/plan_options.ts";
import { replacePlan } from "@/web/api/plan_change.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  POST: (ctx) =>
    replacePlan(ctx, (bytes) =>
      acceptPlanFile(bytes, {
        answers: readPlanOptions((option) => ctx.url.searchParams.getAll(option)),
        spell: (name, value) => `${name}=${value}`,
      })),
});
