import { page } from "fresh";
import { Badge } from "@/components/ui/Badge.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import Scanner from "@/islands/Scanner.tsx";
import { formatTime } from "@/lib/platform/time.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "door");
    ctx.state.title = `Door: ${event.title}`;
    return page({ event, locale: ctx.state.services.config.LOCALE });
  },
});

export default define.page<typeof handler>(({ data: { event, locale } }) => (
  <>
    <PageHead
      title={event.title}
      lead={
        <>
          {formatTime(event.startsAt, event.timeZone, locale, "short")} · {event.venueName}{" "}
          {event.testMode && <Badge tone="warning">Test mode</Badge>}{" "}
          {event.status === "cancelled" && <Badge tone="danger">Cancelled</Badge>}
        </>
      }
    />
    <noscript>
      <Notice tone="danger">The door needs JavaScript. Turn it on, then reload this page.</Notice>
    </noscript>
    <Scanner url={`/admin/door/${event.slug}`} eventId={event.id} timeZone={event.timeZone} locale={locale} />
  </>
));
