import { LinkPreview } from "@/components/event/LinkPreview.tsx";
import { ShowPage } from "@/components/show/ShowPage.tsx";
import { EVENTS_CACHE } from "@/lib/events/find_event.ts";
import { findSignedIn } from "@/web/auth/roles.ts";
import { hasSeatsInBasket } from "@/web/buying/basket_cookies.ts";
import { sharedPage } from "@/web/buying/shared_page.ts";
import { showPageData } from "@/web/buying/show_page.ts";
import { visibleShow } from "@/web/buying/visible_show.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { show, dates } = await visibleShow(ctx, ctx.params.slug, await findSignedIn(ctx));
    const path = `/shows/${show.slug}`;
    if (show.slug !== ctx.params.slug) return ctx.redirect(path + ctx.url.search, 301);
    const wanted = ctx.url.searchParams.get("month") ?? "";
    const month = /^2\d{3}-(0[1-9]|1[0-2])$/.test(wanted) ? wanted : null;
    const make = async (hasBasket: boolean): Promise<Response> => {
      const { services, brand } = ctx.state;
      const { BASE_URL } = services.config;
      ctx.state.title = ctx.state.t.own(show.title);
      ctx.state.head = (
        <LinkPreview
          url={BASE_URL + path}
          siteName={brand.name}
          title={ctx.state.t.own(show.title)}
          text={`${show.venueName}. ${ctx.state.t.own(show.description)}`}
          image={show.imageId ? `${BASE_URL}/images/${show.imageId}` : undefined}
        />
      );
      return ctx.render(
        <ShowPage {...await showPageData(services, show, dates, month)} hasBasket={hasBasket} />,
      );
    };
    if (dates.some(({ status }) => status === "draft")) return await make(hasSeatsInBasket(ctx.req));
    return await sharedPage(ctx, `${EVENTS_CACHE}show-page/${show.id}/${month}`, 1_000, make);
  },
});
