import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Event, SalesState } from "@/lib/events/event.ts";
import { WHY_NOT_ON_SALE } from "@/lib/events/on_sale.ts";
import { type Message } from "@/lib/i18n/message.ts";

interface NotOnSaleProps {
  event: Event;
  state: SalesState;
  typed: Record<string, string>;
  refusal?: { text: Message };
}

/** Why there is no map: sales are not open, or the visitor has yet to pass the waiting room. */
export function NotOnSale({ event, state, typed, refusal }: NotOnSaleProps): JSX.Element {
  const t = useWords();
  if (state !== "open" && state !== "not_yet") {
    return <Notice tone={state === "cancelled" ? "danger" : "warning"}>{t(WHY_NOT_ON_SALE[state])}</Notice>;
  }
  return (
    <>
      {state === "not_yet" && (
        <Notice>{t("Sales open on {when}.", { when: t.time(event.salesOpenAt!, event.timeZone) })}</Notice>
      )}
      {event.waitingRoom && (
        <div class="card stack">
          <p>
            {t("We expect a crowd, so tickets are sold through a queue.")}{" "}
            {state === "not_yet" && t("Everyone who joins before sales open has the same chance.")}
          </p>
          <div class="actions">
            <a class="button primary" href={`/events/${event.slug}/queue`}>{t("Go to the waiting room")}</a>
          </div>
        </div>
      )}
      {state === "not_yet" && (
        <form method="post" action={`/events/${event.slug}#tickets`} class="form">
          <Field
            name="presaleCode"
            label={t("Have a presale code?")}
            class="short"
            required
            autocomplete="off"
            value={typed.presaleCode}
            error={refusal?.text}
          />
          <div class="actions">
            <button type="submit" class="button">{t("Use code")}</button>
          </div>
        </form>
      )}
    </>
  );
}
