import { NewsPage } from "@/components/customers/NewsPage.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { customerOfLink, withdraw } from "@/lib/customers/consent.ts";
import { askToRejoin } from "@/lib/customers/rejoin.ts";
import { readForm } from "@/web/http/body.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

// Mail scanners open links, so only a POST withdraws. A mail program's own button (RFC 8058) sends one, and must
// not be redirected.
export const handler = define.handlers({
  GET: (ctx) => show(ctx),

  async POST(ctx) {
    const { services } = ctx.state;
    const asked = (await readForm(ctx.req)).values.intent === "rejoin";
    await (asked ? askToRejoin(services, ctx.params.key) : withdraw(services.db, ctx.params.key));
    return await show(ctx, asked);
  },
});

async function show(ctx: Ctx, asked = false): Promise<Response> {
  const { services, t } = ctx.state;
  const { news } = await customerOfLink(services.db.sql, ctx.params.key);
  const title = news === "withdrawn" ? t("You are unsubscribed") : t("Stop our news");
  const rejoin = { label: t("Mail me a link to join again"), intent: "rejoin" };
  const body = (
    <NewsPage
      title={title}
      button={news !== "withdrawn" ? { label: t("Unsubscribe") } : asked ? undefined : rejoin}
    >
      {asked && news === "withdrawn" && (
        <Notice tone="success">
          {t("Look for our mail with a link to join again. We send at most one a day.")}
        </Notice>
      )}
      <p>{t("Once you have unsubscribed, we write to you only about your own tickets and bookings.")}</p>
    </NewsPage>
  );
  return await renderPrivate(ctx, title, body);
}
