import type { ComponentChildren, JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { type Change, changeableTickets, type Night, whyNot } from "@/lib/changes/rules.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";

export const CHANGE_TITLES: Record<Change, Message> = {
  exchange: msg("Exchange seats"),
  return: msg("Return tickets"),
  transfer: msg("Give a ticket to a friend"),
};

const NOTHING_TO_CHANGE: Record<Change, Message> = {
  exchange: msg("Nothing to exchange"),
  return: msg("Nothing to return"),
  transfer: msg("Nothing to transfer"),
};

export function changePath({ order, event }: Night, change: Change): string {
  return `/orders/${order.id}/${change}${order.whole ? "" : `?event=${event.id}`}`;
}

interface ChangeFrameProps {
  night: Night;
  change: Change;
  refusal?: Refusal;
  /** What has just been done. */
  news?: ComponentChildren;
  /** The form's fields. */
  children: ComponentChildren;
}

/** The first page of a change: its form, or why there is none. */
export function ChangeFrame(
  { night, change, refusal, news, children }: ChangeFrameProps,
): JSX.Element {
  const t = useWords();
  const { order, event } = night;
  const back = { href: `/orders/${order.id}`, label: t("Back to your order") };
  const obstacle = whyNot(night, change)?.text ?? (changeableTickets(night).length === 0 &&
    msg("Only a ticket that is valid, unused and not already being exchanged can be changed."));
  return (
    <div class="medium stack">
      <PageHead
        title={t(CHANGE_TITLES[change])}
        lead={`${t.own(event.title)} · ${t.time(event.startsAt, event.timeZone)}`}
        back={back}
      />
      {news}
      {!(obstacle && refusal && t(obstacle) === t(refusal.text)) && <FormNotice refusal={refusal} />}
      {obstacle && news && !refusal
        ? (
          <div class="actions">
            <a class="button primary" href={back.href}>{back.label}</a>
          </div>
        )
        : obstacle
        ? <EmptyState title={t(NOTHING_TO_CHANGE[change])} action={back}>{t(obstacle)}</EmptyState>
        : <form method="post" action={changePath(night, change)} class="card stack">{children}</form>}
    </div>
  );
}

/** Comes before the first page, for an order of several performances. */
export function WhichNight({ nights, change }: { nights: Night[]; change: Change }): JSX.Element {
  const t = useWords();
  const back = { href: `/orders/${nights[0].order.id}`, label: t("Back to your order") };
  return (
    <div class="medium stack">
      <PageHead title={t(CHANGE_TITLES[change])} lead={t("For which performance?")} back={back} />
      <ul class="card divided">
        {nights.map((night) => (
          <li key={night.event.id}>
            <a href={changePath(night, change)}>{t(nightName(night.event))}</a>
          </li>
        ))}
      </ul>
    </div>
  );
}
