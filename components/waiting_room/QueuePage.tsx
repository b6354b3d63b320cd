import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import QueueStatus from "@/islands/QueueStatus.tsx";
import type { Event } from "@/lib/events/event.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { PASS_MINUTES } from "@/lib/waiting_room/passes.ts";
import { beforeOpening, TURN_UP_MINUTES } from "@/lib/waiting_room/queue.ts";
import type { Standing } from "@/lib/waiting_room/standing.ts";

export interface QueuePageProps {
  event: Event;
  standing: Standing | null;
  hasPresaleCode: boolean;
  locale: string;
  refusal?: string;
}

export function QueuePage(props: QueuePageProps): JSX.Element {
  const { event, standing, hasPresaleCode, locale, refusal } = props;
  const opensAt = event.salesOpenAt ? formatTime(event.salesOpenAt, event.timeZone, locale) : "";
  return (
    <div class="narrow stack">
      <div class="stack-small center">
        <p class="eyebrow">Waiting room</p>
        <h1>{event.title}</h1>
        <p class="muted">
          {formatTime(event.startsAt, event.timeZone, locale)}
          <br />
          {event.venueName}
        </p>
      </div>
      {refusal && <Notice tone="danger">{refusal}</Notice>}
      {standing?.status === "expired" && (
        <Notice tone="warning">
          Your turn came, and its time has run out. You are welcome to queue again.
        </Notice>
      )}
      {standing?.status === "used" && (
        <Notice>You have used your turn for an order. To buy more, queue again.</Notice>
      )}
      <div class="card stack center">
        {standing?.pollAfterSeconds
          ? <QueueStatus standing={standing} opensAt={opensAt} locale={locale} />
          : <Invitation {...props} opensAt={opensAt} />}
        {standing?.status === "draw" && hasPresaleCode && <JoinButton label="Use my presale code instead" />}
      </div>
      <p class="small muted center">
        This page updates by itself, and reloading it keeps your place. When your turn comes we wait at least
        {" "}
        {TURN_UP_MINUTES} minutes for you, and you then have {PASS_MINUTES} minutes to choose seats.
      </p>
      <p class="center">
        <a href={`/events/${event.slug}`}>Back to the event</a>
      </p>
    </div>
  );
}

function Invitation({ event, hasPresaleCode, opensAt }: QueuePageProps & { opensAt: string }): JSX.Element {
  const draw = `Sales open on ${opensAt}. Everyone who has joined by then gets a place at random, ` +
    "so there is no need to hurry.";
  const early = hasPresaleCode
    ? "Your presale code lets you in before sales open, in order of arrival."
    : draw;
  return (
    <>
      <p>
        {beforeOpening(event, Date.now())
          ? early
          : "We are letting people in a few at a time, in order of arrival."}
      </p>
      <JoinButton label="Join the queue" />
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
