import { page } from "fresh";
import { Badge } from "@/components/ui/Badge.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import Scanner from "@/islands/Scanner.tsx";
import { shownTitle } from "@/lib/events/event.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    // The page is kept for offline use under its present address only.
    if (ctx.params.slug !== event.slug) return ctx.redirect(`/admin/door/${event.slug}`, 301);
    ctx.state.title = ctx.state.t("Door: {title}", { title: ctx.state.t.own(event.title) });
    return page({ event });
  },
});

export default define.page<typeof handler>(({ data: { event }, state: { t } }) => (
  <>
    <PageHead
      title={t(shownTitle(event))}
      lead={
        <>
          {t.time(event.startsAt, event.timeZone, "short")} · {event.venueName}{" "}
          {event.testMode && <Badge tone="warning">{t("Test mode")}</Badge>}{" "}
          {event.status === "cancelled" && <Badge tone="danger">{t("Cancelled")}</Badge>}
        </>
      }
    />
    <noscript>
      <Notice tone="danger">{t("The door needs JavaScript. Turn it on, then reload this page.")}</Notice>
    </noscript>
    <Scanner
      url={`/admin/door/${event.slug}`}
      eventId={event.id}
      timeZone={event.timeZone}
      words={islandWords(t, "Scanner")}
    />
    <p>
      <a class="button" href={`/admin/door/${event.slug}/lists`}>{t("Lists to print")}</a>
    </p>
  </>
));
