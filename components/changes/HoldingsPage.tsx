import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Holding } from "@/lib/customers/my_tickets.ts";

/** A performance that has begun is still tonight's for those on their way to it. */
const STILL_ON_MS = 6 * 3_600_000;

interface HoldingsPageProps {
  email: string;
  /** Latest first. */
  holdings: Holding[];
}

export function HoldingsPage({ email, holdings }: HoldingsPageProps): JSX.Element {
  const t = useWords();
  const { coming = [], other = [] } = Object.groupBy(
    holdings,
    ({ startsAt, tickets }) =>
      tickets > 0 && startsAt.getTime() > Date.now() - STILL_ON_MS ? "coming" : "other",
  );
  const list = (items: Holding[]): JSX.Element => (
    <ul class="plain-list stack-small">
      {items.map((holding, index) => <Item key={index} holding={holding} />)}
    </ul>
  );
  return (
    <div class="medium stack">
      <PageHead title={t("My tickets")} lead={email}>
        <form method="post">
          <button type="submit" class="button" name="intent" value="close">{t("Close this list")}</button>
        </form>
      </PageHead>
      <h2>{t("Coming up")}</h2>
      {coming.length > 0
        ? list(coming.toReversed())
        : <EmptyState title={t("Nothing is coming up")} action={{ href: "/", label: t("See what's on") }} />}
      {other.length > 0 && <h2>{t("Earlier orders")}</h2>}
      {other.length > 0 && list(other)}
    </div>
  );
}

function Item({ holding }: { holding: Holding }): JSX.Element {
  const t = useWords();
  const { path, title, venueName, startsAt, timeZone, reference } = holding;
  return (
    <li class="card stack-small">
      <div class="spread">
        <h3>
          <a href={path}>{t.own(title)}</a>
        </h3>
        <State {...holding} />
      </div>
      <p>{t.time(startsAt, timeZone)} · {venueName}</p>
      <p class="muted small">
        {reference ? t("Order {reference}", { reference }) : t("Given to you by a friend")}
      </p>
    </li>
  );
}

function State({ cancelled, status, tickets }: Holding): JSX.Element {
  const t = useWords();
  if (cancelled) return <Badge tone="danger">{t("Event cancelled")}</Badge>;
  if (status === "pending") return <Badge tone="warning">{t("Waiting for payment")}</Badge>;
  if (tickets === 0) return <Badge>{status === "refunded" ? t("Refunded") : t("No tickets left")}</Badge>;
  return (
    <Badge tone="success">{t("{count, plural, one {# ticket} other {# tickets}}", { count: tickets })}</Badge>
  );
}
