import type { JSX } from "preact";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import type { Event } from "@/lib/events/event.ts";
import { counted } from "@/lib/platform/counted.ts";
import type { Entry } from "@/lib/waitlist/entries.ts";

const ENDINGS = {
  ordered: "You ordered the seats that we offered you.",
  lapsed: "The seats that we offered you have gone to the next in line.",
  left: "You have left the list.",
  removed: "The box office has taken you off the list.",
  closed: "No more seats will be offered for this event.",
};

/** One party's own view of its entry. `ahead` counts the parties that wait before it. */
export function EntryCard(
  { event, entry, ahead }: { event: Event; entry: Entry; ahead: number },
): JSX.Element {
  const { status, outcome, email, holdId } = entry;
  const seats = counted(entry.partySize, "seat");
  if (status === "done") {
    const action = outcome === "ordered"
      ? { href: "/my-tickets", label: "Find my tickets" }
      : { href: `/events/${event.slug}`, label: "See the event" };
    return (
      <EmptyState title="You are no longer waiting" action={action}>{outcome && ENDINGS[outcome]}</EmptyState>
    );
  }
  return (
    <form method="post" class="card stack">
      {status === "unconfirmed" && (
        <>
          <h2>Confirm your place</h2>
          <p>Confirm that {email} is your address, and that you want {seats}.</p>
          <button type="submit" class="button primary wide" name="intent" value="confirm">
            Confirm my place
          </button>
        </>
      )}
      {status === "waiting" && (
        <>
          <h2>You are on the list</h2>
          <p>
            {ahead === 0 ? "You are first in line." : `You are number ${ahead + 1} in line.`} When we can hold
            {" "}
            {seats} for you, we write to {email}.
          </p>
        </>
      )}
      {status === "offered" && (
        <>
          <h2>It is your turn</h2>
          <p>We are holding {seats} for you.</p>
          <a class="button primary wide" href={`/holds/${holdId}`}>See the seats</a>
        </>
      )}
      {status !== "unconfirmed" && (
        <div class="actions">
          <button type="submit" class="button" name="intent" value="leave">Leave the list</button>
        </div>
      )}
    </form>
  );
}
