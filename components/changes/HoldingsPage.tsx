import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Holding } from "@/lib/customers/my_tickets.ts";
import { formatTime } from "@/lib/platform/time.ts";

/** A performance that has begun is still tonight's for those on their way to it. */
const STILL_ON_MS = 6 * 3_600_000;

interface HoldingsPageProps {
  email: string;
  /** Latest first. */
  holdings: Holding[];
  locale: string;
}

export function HoldingsPage({ email, holdings, locale }: HoldingsPageProps): JSX.Element {
  const { coming = [], other = [] } = Object.groupBy(
    holdings,
    ({ startsAt, tickets }) =>
      tickets > 0 && startsAt.getTime() > Date.now() - STILL_ON_MS ? "coming" : "other",
  );
  const list = (items: Holding[]): JSX.Element => (
    <ul class="plain-list stack-small">
      {items.map((holding) => <Item key={holding.path} holding={holding} locale={locale} />)}
    </ul>
  );
  return (
    <div class="medium stack">
      <PageHead title="My tickets" lead={email}>
        <form method="post">
          <button type="submit" class="button" name="intent" value="close">Close this list</button>
        </form>
      </PageHead>
      <h2>Coming up</h2>
      {coming.length > 0
        ? list(coming.toReversed())
        : <EmptyState title="Nothing is coming up" action={{ href: "/", label: "See what's on" }} />}
      {other.length > 0 && <h2>Earlier orders</h2>}
      {other.length > 0 && list(other)}
    </div>
  );
}

function Item({ holding, locale }: { holding: Holding; locale: string }): JSX.Element {
  const { path, title, venueName, startsAt, timeZone, reference } = holding;
  return (
    <li class="card stack-small">
      <div class="spread">
        <h3>
          <a href={path}>{title}</a>
        </h3>
        <State {...holding} />
      </div>
      <p>{formatTime(startsAt, timeZone, locale)} · {venueName}</p>
      <p class="muted small">{reference ? `Order ${reference}` : "Given to you by a friend"}</p>
    </li>
  );
}

function State({ cancelled, status, tickets }: Holding): JSX.Element {
  if (cancelled) return <Badge tone="danger">Event cancelled</Badge>;
  if (status === "pending") return <Badge tone="warning">Waiting for payment</Badge>;
  if (tickets === 0) return <Badge>{status === "refunded" ? "Refunded" : "No tickets left"}</Badge>;
  return <Badge tone="success">{tickets === 1 ? "1 ticket" : `${tickets} tickets`}</Badge>;
}
