import { MailingProgress } from "@/components/mailings/MailingProgress.tsx";
import { UnreachedList } from "@/components/mailings/UnreachedList.tsx";
import { mailingNights, mailingTitle } from "@/components/mailings/wording.ts";
import { Ago } from "@/components/system/Ago.tsx";
import { MailPaused } from "@/components/system/MailPaused.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { getShow } from "@/lib/events/find_show.ts";
import { getMailPause } from "@/lib/mail/pause.ts";
import { hasOwnMail } from "@/lib/mailings/record.ts";
import { listUnreached } from "@/lib/mailings/unreached.ts";
import { staffMailing } from "@/web/admin/staff_mailing.ts";
import { define } from "@/web/http/define.ts";
import { reloadAfter } from "@/web/http/refresh.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { mailing, events } = await staffMailing(ctx);
    const { services, staff, t } = ctx.state;
    const { kind, body, waiting } = mailing;
    const [first] = events;
    const people = await listUnreached(services.db.sql, mailing.id, mailing.eventIds);
    const pause = waiting > 0 ? await getMailPause(services) : null;
    const home = events.length > 1 && !staff!.eventIds
      ? `/admin/shows/${(await getShow(services, first.showId)).slug}`
      : `/admin/events/${first.slug}`;
    ctx.state.title = t(mailingTitle(mailing));
    return await ctx.render(
      <>
        <PageHead
          title={ctx.state.title}
          back={{ href: `${home}/write`, label: t("Write to ticket holders") }}
          lead={
            <>
              {t(mailingNights(events))} · {first.venueName} · <Ago at={mailing.createdAt} />{" "}
              {mailing.testMode && <Badge tone="warning">{t("Test mode")}</Badge>}
            </>
          }
        />
        <MailPaused pause={pause} />
        {hasOwnMail(kind) && <MailingProgress mailing={mailing} />}
        {!services.smtp.isConnected && (
          <Notice tone="warning">{t("No mail server is set, so mail is only kept on the Mail page.")}</Notice>
        )}
        {body && <p class="card keep-lines">{body}</p>}
        <UnreachedList people={people} events={events} />
      </>,
      waiting > 0 && !pause ? { headers: { refresh: reloadAfter(3, ctx.url) } } : undefined,
    );
  },
});
