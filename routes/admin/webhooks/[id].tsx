import { page, type PageResponse } from "fresh";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Deliveries } from "@/components/system/Deliveries.tsx";
import { EndpointFields } from "@/components/system/EndpointFields.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { deliverTest } from "@/lib/webhooks/deliver.ts";
import { type Delivery, listDeliveries, redeliver } from "@/lib/webhooks/deliveries.ts";
import {
  changeEndpoint,
  deleteEndpoint,
  type Endpoint,
  endpointChangeSchema,
  getEndpoint,
} from "@/lib/webhooks/endpoints.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { parseInput } from "@/lib/platform/input.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import { orRefusal, type Refusal } from "@/lib/platform/refusal.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";

interface Data {
  endpoint: Endpoint;
  deliveries: Paged<Delivery>;
  values: Record<string, string>;
  refusal?: Refusal;
}

async function show(ctx: Ctx, form: Omit<Data, "deliveries">): Promise<PageResponse<Data>> {
  const after = ctx.url.searchParams.get("after");
  const cursor = after ? serialId(after, msg("There is no such page.")) : null;
  const deliveries = await listDeliveries(ctx.state.services.db, form.endpoint.id, cursor);
  ctx.state.title = ctx.state.t("Webhook {id}", { id: form.endpoint.id });
  return page({ ...form, deliveries }, form.refusal && answerTo(form.refusal));
}

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "owner");
    const endpoint = await getEndpoint(
      ctx.state.services.db,
      serialId(ctx.params.id, msg("There is no such webhook.")),
    );
    const { url, patterns, enabled } = endpoint;
    return await show(ctx, {
      endpoint,
      values: { url, patterns: patterns.join(", "), enabled: enabled ? "on" : "" },
    });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const { services } = ctx.state;
    const endpoint = await getEndpoint(
      services.db,
      serialId(ctx.params.id, msg("There is no such webhook.")),
    );
    const { values } = await readForm(ctx.req);
    const here = `/admin/webhooks/${endpoint.id}`;
    switch (values.intent) {
      case "test":
        await deliverTest(services, endpoint);
        return ctx.redirect(`${here}#deliveries`, 303);
      case "again":
        await redeliver(
          services,
          staff,
          endpoint.id,
          serialId(values.delivery ?? "", msg("There is no such delivery.")),
        );
        return ctx.redirect(`${here}#deliveries`, 303);
      case "delete":
        await deleteEndpoint(services.db, staff, endpoint.id);
        return ctx.redirect("/admin/webhooks", 303);
    }
    const refusal = await orRefusal(() =>
      changeEndpoint(services, staff, endpoint.id, parseInput(endpointChangeSchema, values))
    );
    return refusal ? await show(ctx, { endpoint, values, refusal }) : ctx.redirect(`${here}?saved`, 303);
  },
});

export default define.page<typeof handler>((
  { data: { endpoint, deliveries, values, refusal }, state: { t }, url },
) => (
  <>
    <PageHead
      title={t("Webhook {id}", { id: endpoint.id })}
      lead={endpoint.url}
      back={{ href: "/admin/webhooks", label: t("Webhooks") }}
    >
      <ActionButton class="primary" fields={{ intent: "test" }}>{t("Send a test")}</ActionButton>
    </PageHead>
    {url.searchParams.has("saved") && !refusal && <Notice tone="success">{t("Saved.")}</Notice>}
    {!endpoint.enabled && (
      <Notice tone="warning">{t("This webhook is switched off, and receives only tests.")}</Notice>
    )}
    <div class="two-column">
      <section id="deliveries" class="stack">
        <h2>{t("Deliveries")}</h2>
        <Deliveries deliveries={deliveries.items} />
        <Pager url={url} next={deliveries.next} label={t("Older deliveries")} />
      </section>
      <section class="stack">
        <h2>{t("Settings")}</h2>
        <form method="post" class="form card">
          <input type="hidden" name="version" value={endpoint.version} />
          <EndpointFields values={values} refusal={refusal} />
          <Checkbox name="enabled" label={t("Switched on")} checked={Boolean(values.enabled)} />
          <div class="actions">
            <button type="submit" class="button">{t("Save")}</button>
          </div>
        </form>
        <details class="disclosure">
          <summary>{t("Signing secret")}</summary>
          <div class="stack-small">
            <p class="hint">{t("Give it to the receiver's Standard Webhooks library.")}</p>
            <pre tabIndex={0}>{endpoint.secret}</pre>
          </div>
        </details>
        <details class="disclosure">
          <summary>{t("Delete this webhook")}</summary>
          <div class="stack-small">
            <p class="hint">{t("Its log goes with it, and deliveries still on their way are dropped.")}</p>
            <ActionButton class="danger" fields={{ intent: "delete" }}>{t("Delete for good")}</ActionButton>
          </div>
        </details>
      </section>
    </div>
  </>
));
