import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import QueueStatus from "@/islands/QueueStatus.tsx";
import type { Event } from "@/lib/events/event.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import type { Message } from "@/lib/i18n/message.ts";
import { PASS_MINUTES } from "@/lib/waiting_room/passes.ts";
import { beforeOpening, TURN_UP_MINUTES } from "@/lib/waiting_room/queue.ts";
import type { QueuePlace } from "@/lib/waiting_room/queue_place.ts";

export interface QueuePageProps {
  event: Event;
  place: QueuePlace | null;
  startedAt?: number;
  hasPresaleCode: boolean;
  refusal?: Message;
}

export function QueuePage(props: QueuePageProps): JSX.Element {
  const t = useWords();
  const { event, place, hasPresaleCode, refusal } = props;
  const opensAt = event.salesOpenAt ? t.time(event.salesOpenAt, event.timeZone) : "";
  return (
    <div class="narrow stack">
      <div class="stack-small center">
        <p class="eyebrow">{t("Waiting room")}</p>
        <h1>{t.own(event.title)}</h1>
        <p class="muted">
          {t.time(event.startsAt, event.timeZone)}
          <br />
          {event.venueName}
        </p>
      </div>
      {refusal && <Notice tone="danger">{t(refusal)}</Notice>}
      {place?.status === "expired" && (
        <Notice tone="warning">
          {t("Your turn came, and its time has run out. You are welcome to queue again.")}
        </Notice>
      )}
      {place?.status === "used" && (
        <Notice>{t("You have used your turn for an order. To buy more, queue again.")}</Notice>
      )}
      <div class="card stack center">
        {place?.pollAfterSeconds
          ? (
            <QueueStatus
              place={place}
              startedAt={props.startedAt}
              opensAt={opensAt}
              words={islandWords(t, "QueueStatus")}
            />
          )
          : <Invitation {...props} opensAt={opensAt} />}
        {place?.status === "draw" && hasPresaleCode && (
          <JoinButton
            label={t("Use my presale code instead")}
          />
        )}
      </div>
      <p class="small muted center">
        {t(
          "This page updates by itself, and reloading it keeps your place. When your turn comes we wait at least " +
            "{turnUp, plural, one {# minute} other {# minutes}} for you, and you then have " +
            "{choose, plural, one {# minute} other {# minutes}} to choose seats.",
          { turnUp: TURN_UP_MINUTES, choose: PASS_MINUTES },
        )}
      </p>
      <p class="center">
        <a href={`/events/${event.slug}`}>{t("Back to the event")}</a>
      </p>
    </div>
  );
}

function Invitation({ event, hasPresaleCode, opensAt }: QueuePageProps & { opensAt: string }): JSX.Element {
  const t = useWords();
  const draw = t(
    "Sales open on {opensAt}. Everyone who has joined by then gets a place at random, " +
      "so there is no need to hurry.",
    { opensAt },
  );
  const early = hasPresaleCode
    ? t("Your presale code lets you in before sales open, in order of arrival.")
    : draw;
  return (
    <>
      <p>
        {beforeOpening(event, Date.now())
          ? early
          : t("We are letting people in a few at a time, in order of arrival.")}
      </p>
      <JoinButton label={t("Join the queue")} />
    </>
  );
}

function JoinButton({ label }: { label: string }): JSX.Element {
  return (
    <form method="post">
      <button type="submit" class="button primary large">{label}</button>
    </form>
  );
}
