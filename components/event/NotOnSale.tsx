import type { JSX } from "preact";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Event, SalesState } from "@/lib/events/event.ts";
import { WHY_NOT_ON_SALE } from "@/lib/events/on_sale.ts";
import { formatTime } from "@/lib/platform/time.ts";

interface NotOnSaleProps {
  event: Event;
  state: SalesState;
  locale: string;
  typed: Record<string, string>;
  refusal?: { message: string };
}

/** Why there is no map: sales are not open, or the visitor has yet to pass the waiting room. */
export function NotOnSale({ event, state, locale, typed, refusal }: NotOnSaleProps): JSX.Element {
  if (state !== "open" && state !== "not_yet") {
    return <Notice tone={state === "cancelled" ? "danger" : "warning"}>{WHY_NOT_ON_SALE[state]}</Notice>;
  }
  return (
    <>
      {state === "not_yet" && (
        <Notice>Sales open on {formatTime(event.salesOpenAt!, event.timeZone, locale)}.</Notice>
      )}
      {event.waitingRoom && (
        <div class="card stack">
          <p>
            We expect a crowd, so tickets are sold through a queue.{" "}
            {state === "not_yet" && "Everyone who joins before sales open has the same chance."}
          </p>
          <div class="actions">
            <a class="button primary" href={`/events/${event.slug}/queue`}>Go to the waiting room</a>
          </div>
        </div>
      )}
      {state === "not_yet" && (
        <form method="post" action={`/events/${event.slug}#tickets`} class="form">
          <Field
            name="presaleCode"
            label="Have a presale code?"
            class="short"
            required
            autocomplete="off"
            value={typed.presaleCode}
            error={refusal?.message}
          />
          <div class="actions">
            <button type="submit" class="button">Use code</button>
          </div>
        </form>
      )}
    </>
  );
}
