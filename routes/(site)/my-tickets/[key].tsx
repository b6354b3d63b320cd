import { LookUpPage } from "@/components/changes/LookUpPage.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { checkTicketLink, useTicketLink } from "@/lib/customers/my_tickets.ts";
import { orRefusal, type Refusal } from "@/lib/platform/refusal.ts";
import { type Ctx, define } from "@/web/http/define.ts";
import { browserSecret, rememberBrowser } from "@/web/buying/my_tickets.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

// Mail scanners open links, so the button uses this one up. The browser gets its cookie before that,
// or the second half of a double click would find the link used by a stranger.
export const handler = define.handlers({
  async GET(ctx) {
    const { t } = ctx.state;
    const browser = browserSecret(ctx);
    const refusal = await orRefusal(() =>
      checkTicketLink(ctx.state.services.db.sql, ctx.params.key, browser)
    );
    if (refusal) return await askAgain(ctx, refusal);
    const body = (
      <div class="narrow stack">
        <PageHead title={t("My tickets")} />
        <form method="post" class="card stack">
          <p>{t("This link works once, so use it on the device where you want to see your tickets.")}</p>
          <button type="submit" class="button primary wide">{t("Show my tickets")}</button>
        </form>
      </div>
    );
    return rememberBrowser(ctx, await renderPrivate(ctx, t("My tickets"), body), browser);
  },

  async POST(ctx) {
    const browser = browserSecret(ctx);
    const refusal = await orRefusal(() => useTicketLink(ctx.state.services.db.sql, ctx.params.key, browser));
    return refusal
      ? await askAgain(ctx, refusal)
      : rememberBrowser(ctx, ctx.redirect("/my-tickets", 303), browser);
  },
});

function askAgain(ctx: Ctx, refusal: Refusal): Promise<Response> {
  return renderPrivate(ctx, ctx.state.t("My tickets"), <LookUpPage refusal={refusal} />, refusal);
}
