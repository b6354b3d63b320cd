import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Entry } from "@/lib/waitlist/entries.ts";

const ENDINGS = {
  ordered: msg("You ordered the seats that we offered you."),
  lapsed: msg("The seats that we offered you have gone to the next in line."),
  left: msg("You have left the list."),
  removed: msg("The box office has taken you off the list."),
  closed: msg("No more seats will be offered for this event."),
};

interface EntryCardProps {
  event: Event;
  entry: Entry;
  /** The parties that wait before it. */
  ahead: number;
  /** Whether the page was opened with the entry's key. */
  hasKey: boolean;
}

/** One party's own view of its entry. */
export function EntryCard({ event, entry, ahead, hasKey }: EntryCardProps): JSX.Element {
  const t = useWords();
  const { status, outcome, email, holdId, partySize: count } = entry;
  if (status === "done") {
    const action = outcome === "ordered"
      ? { href: "/my-tickets", label: t("Find my tickets") }
      : { href: `/events/${event.slug}`, label: t("See the event") };
    return (
      <EmptyState title={t("You are no longer waiting")} action={action}>
        {outcome && t(ENDINGS[outcome])}
      </EmptyState>
    );
  }
  return (
    <form method="post" class="card stack">
      {status === "unconfirmed" && (
        <>
          <h2>{t("Confirm your place")}</h2>
          <p>
            {t(
              "Confirm that {email} is your address, and that you want {count, plural, one {# seat} other {# seats}}.",
              { email, count },
            )}
          </p>
          <button type="submit" class="button primary wide" name="intent" value="confirm">
            {t("Confirm my place")}
          </button>
        </>
      )}
      {status === "waiting" && (
        <>
          <h2>{t("You are on the list")}</h2>
          <p>
            {ahead === 0
              ? t("You are first in line.")
              : t("You are number {position} in line.", { position: ahead + 1 })} {t(
                "When we can hold {count, plural, one {# seat} other {# seats}} for you, we write to {email}.",
                { count, email },
              )}
          </p>
        </>
      )}
      {status === "offered" && (
        <>
          <h2>{t("It is your turn")}</h2>
          <p>{t("We are holding {count, plural, one {# seat} other {# seats}} for you.", { count })}</p>
          {hasKey
            ? <a class="button primary wide" href={`/holds/${holdId}`}>{t("See the seats")}</a>
            : <p>{t("To see them, follow the link in our latest mail.")}</p>}
        </>
      )}
      {status !== "unconfirmed" && (
        <div class="actions">
          <button type="submit" class="button" name="intent" value="leave">{t("Leave the list")}</button>
        </div>
      )}
    </form>
  );
}
