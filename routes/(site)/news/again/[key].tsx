import { NewsPage } from "@/components/customers/NewsPage.tsx";
import { customerOfRejoinLink, rejoin } from "@/lib/customers/rejoin.ts";
import { NEWS_QUESTION } from "@/lib/orders/news.ts";
import { define } from "@/web/http/define.ts";
import { renderPrivate } from "@/web/http/private_page.tsx";

export const handler = define.handlers({
  async GET(ctx) {
    const { services, t } = ctx.state;
    const done = (await customerOfRejoinLink(services.db.sql, ctx.params.key)).news === "agreed";
    const title = done ? t("You are on our mailing list") : t("Join our mailing list again");
    const body = (
      <NewsPage title={title} button={done ? undefined : { label: t("Yes, send me news") }}>
        <p>{done ? t("Thank you. Our news has a link with which you can stop it.") : t(NEWS_QUESTION)}</p>
      </NewsPage>
    );
    return await renderPrivate(ctx, title, body);
  },

  async POST(ctx) {
    const { services, t } = ctx.state;
    await rejoin(services.db, ctx.params.key, t(NEWS_QUESTION));
    return ctx.redirect(ctx.url.pathname + ctx.url.search, 303);
  },
});
