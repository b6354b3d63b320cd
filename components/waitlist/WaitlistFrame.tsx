import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";

interface WaitlistFrameProps {
  event: Event;
  refusal?: Refusal;
  children: ComponentChildren;
}

export function WaitlistFrame({ event, refusal, children }: WaitlistFrameProps): JSX.Element {
  const t = useWords();
  const href = `/events/${event.slug}#tickets`;
  return (
    <div class="narrow stack">
      <PageHead
        title={t("Waiting list")}
        lead={`${t.own(event.title)} · ${t.time(event.startsAt, event.timeZone)}`}
        back={{ href, label: t("Back to the event") }}
      />
      {refusal?.code === "seats_available"
        ? (
          <Notice tone="success">
            {t(refusal.text)} <a href={href}>{t("Choose your seats")}</a>
          </Notice>
        )
        : <FormNotice refusal={refusal} />}
      {children}
    </div>
  );
}
