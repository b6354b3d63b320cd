import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { Notice } from "@/components/ui/Notice.tsx";
import { type Event, type SalesState, salesState } from "@/lib/events/event.ts";
import type { EventFormData } from "./EventField.tsx";

const MEANINGS: Record<SalesState, Message> = {
  draft: msg("Only staff can see a draft. Publish it when it is ready."),
  not_yet: msg("Buyers can see the event, and can buy once sales open."),
  open: msg("Buyers can see the event and buy tickets."),
  paused: msg("Buyers can see the event but cannot buy. The box office still can."),
  closed: msg("Online sales have closed, since the start or the closing time has passed."),
  cancelled: msg("The event is cancelled, and stays so."),
};

/** The form's buttons. Each of them saves it, and the first is the one that Enter presses. */
export function Publishing({ form: { event, orders } }: { form: EventFormData }): JSX.Element {
  const t = useWords();
  const status = event?.status ?? "draft";
  const button = (intent: string, label: string, look = ""): JSX.Element => (
    <button type="submit" name="intent" value={intent} class={`button ${look}`}>{label}</button>
  );
  return (
    <div class="card stack sticky">
      <h2>{t("Save and publish")}</h2>
      <p class="muted">{t(MEANINGS[event ? salesState(event) : "draft"])}</p>
      <div class="actions">
        {button(
          "save",
          status === "draft" ? t("Save draft") : t("Save changes"),
          status === "draft" ? "" : "primary",
        )}
        {status === "draft" && button("publish", t("Publish"), "primary")}
        {status === "on_sale" && button("pause", t("Pause sales"))}
        {status === "paused" && button("publish", t("Resume sales"))}
        {(status === "on_sale" || status === "paused") && orders.real === 0 &&
          button("draft", t("Back to draft"), "quiet")}
      </div>
      {event?.testMode && status !== "cancelled" && (
        <>
          <hr />
          <p class="muted">
            {t(
              "In test mode nobody pays. Going live starts afresh: it deletes the " +
                "{count, plural, =0 {test orders} one {# test order} other {# test orders}} and frees their seats.",
              { count: orders.test },
            )}
          </p>
          {button("live", t("Go live"))}
        </>
      )}
    </div>
  );
}

interface NoWayToPayProps {
  /** Or a show, which has no status. */
  event: Pick<Event, "testMode" | "allowOffline" | "prices"> & Partial<Pick<Event, "status">>;
  takesCards: boolean;
}

export function NoWayToPay({ event, takesCards }: NoWayToPayProps): JSX.Element | null {
  const t = useWords();
  const payable = takesCards || event.testMode || event.allowOffline;
  if (payable || event.status === "cancelled" || event.prices.every(({ amount }) => amount === 0)) {
    return null;
  }
  return (
    <Notice tone="warning" title={t("Buyers cannot pay online")}>
      <p>
        <Rich
          text={msg(
            "Card payments are not set up, so only the box office can sell this event. To sell online " +
              "without cards, <link>let buyers pay later</link>.",
          )}
          tags={{ link: (text) => <a href="#field-allowOffline">{text}</a> }}
        />
      </p>
    </Notice>
  );
}
