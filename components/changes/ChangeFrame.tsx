import type { ComponentChildren, JSX } from "preact";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { type Change, changeableTickets, type Standing, whyNot } from "@/lib/changes/rules.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { formatTime } from "@/lib/platform/time.ts";

export const CHANGE_TITLES = {
  exchange: "Exchange seats",
  return: "Return tickets",
  transfer: "Give a ticket to a friend",
};

interface ChangeFrameProps {
  standing: Standing;
  change: Change;
  locale: string;
  refusal?: Refusal;
  /** What has just been done. */
  news?: ComponentChildren;
  /** The form's fields. */
  children: ComponentChildren;
}

/** The first page of a change: its form, or why there is none. */
export function ChangeFrame(
  { standing, change, locale, refusal, news, children }: ChangeFrameProps,
): JSX.Element {
  const { order, event } = standing;
  const back = { href: `/orders/${order.id}`, label: "Back to your order" };
  const obstacle = whyNot(standing, change)?.message ?? (changeableTickets(standing).length === 0 &&
    "Only a ticket that is valid, unused and not already being exchanged can be changed.");
  return (
    <div class="medium stack">
      <PageHead
        title={CHANGE_TITLES[change]}
        lead={`${event.title} · ${formatTime(event.startsAt, event.timeZone, locale)}`}
        back={back}
      />
      {news}
      {refusal?.message !== obstacle && <FormNotice refusal={refusal} />}
      {obstacle
        ? <EmptyState title={`Nothing to ${change}`} action={back}>{obstacle}</EmptyState>
        : <form method="post" action={`${back.href}/${change}`} class="card stack">{children}</form>}
    </div>
  );
}
