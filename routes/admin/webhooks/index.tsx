import { page, type PageResponse } from "fresh";
import { EndpointFields } from "@/components/system/EndpointFields.tsx";
import { SystemHead } from "@/components/system/SystemHead.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { createEndpoint, type Endpoint, endpointSchema, listEndpoints } from "@/lib/webhooks/endpoints.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";

interface Data {
  staff: Staff;
  endpoints: Endpoint[];
  values: Record<string, string>;
  refusal?: Refusal;
}

async function show(ctx: Ctx, form: Omit<Data, "endpoints">): Promise<PageResponse<Data>> {
  ctx.state.title = ctx.state.t("Webhooks");
  const endpoints = await listEndpoints(ctx.state.services.db.sql);
  return page({ ...form, endpoints }, form.refusal && answerTo(form.refusal));
}

export const handler = define.handlers({
  GET(ctx) {
    return show(ctx, { staff: requireUnconfined(ctx, "owner"), values: { patterns: "order.*" } });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const { values } = await readForm(ctx.req);
    const result = await orRefusal(() =>
      createEndpoint(ctx.state.services, staff, parseInput(endpointSchema, values))
    );
    if (result instanceof Refusal) return await show(ctx, { staff, values, refusal: result });
    return ctx.redirect(`/admin/webhooks/${result.id}`, 303);
  },
});

export default define.page<typeof handler>((
  { data: { staff, endpoints, values, refusal }, state: { t } },
) => (
  <>
    <SystemHead
      current="webhooks"
      lead={t("Tell your other systems about orders, tickets and events.")}
      staff={staff}
    />
    {endpoints.length > 0 && (
      <ul class="card divided">
        {endpoints.map(({ id, url, patterns, enabled }) => (
          <li key={id} class="stack-small">
            <p>
              <a href={`/admin/webhooks/${id}`}>{url}</a>
            </p>
            <p class="small muted">
              <Badge tone={enabled ? "success" : "neutral"}>{enabled ? t("On") : t("Off")}</Badge>{" "}
              <code>{patterns.join(", ")}</code>
            </p>
          </li>
        ))}
      </ul>
    )}
    <form method="post" class="form card">
      <h2>{endpoints.length > 0 ? t("Add a webhook") : t("Add your first webhook")}</h2>
      <p class="muted">
        {t("The address receives buyers' names, email addresses and order links, so prefer https.")}
      </p>
      <EndpointFields values={values} refusal={refusal} />
      <div class="actions">
        <button type="submit" class="button primary">{t("Add webhook")}</button>
      </div>
    </form>
  </>
));
