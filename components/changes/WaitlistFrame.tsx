import type { ComponentChildren, JSX } from "preact";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { formatTime } from "@/lib/platform/time.ts";

interface WaitlistFrameProps {
  event: Event;
  locale: string;
  refusal?: Refusal;
  children: ComponentChildren;
}

export function WaitlistFrame({ event, locale, refusal, children }: WaitlistFrameProps): JSX.Element {
  const href = `/events/${event.slug}#tickets`;
  return (
    <div class="narrow stack">
      <PageHead
        title="Waiting list"
        lead={`${event.title} · ${formatTime(event.startsAt, event.timeZone, locale)}`}
        back={{ href, label: "Back to the event" }}
      />
      {refusal?.code === "seats_available"
        ? (
          <Notice tone="success">
            {refusal.message} <a href={href}>Choose your seats</a>
          </Notice>
        )
        : <FormNotice refusal={refusal} />}
      {children}
    </div>
  );
}
