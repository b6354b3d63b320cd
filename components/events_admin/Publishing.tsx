import type { JSX } from "preact";
import { counted } from "@/lib/platform/counted.ts";
import { Notice } from "@/components/ui/Notice.tsx";
import { type Event, type SalesState, salesState } from "@/lib/events/event.ts";
import type { EventFormData } from "./EventField.tsx";

const MEANINGS: Record<SalesState, string> = {
  draft: "Only staff can see a draft. Publish it when it is ready.",
  not_yet: "Buyers can see the event, and can buy once sales open.",
  open: "Buyers can see the event and buy tickets.",
  paused: "Buyers can see the event but cannot buy. The box office still can.",
  closed: "Online sales have closed, since the start or the closing time has passed.",
  cancelled: "The event is cancelled, and stays so.",
};

/** The form's buttons. Each of them saves it, and the first is the one that Enter presses. */
export function Publishing({ form: { event, orders } }: { form: EventFormData }): JSX.Element {
  const status = event?.status ?? "draft";
  const button = (intent: string, label: string, look = ""): JSX.Element => (
    <button type="submit" name="intent" value={intent} class={`button ${look}`}>{label}</button>
  );
  return (
    <div class="card stack sticky">
      <h2>Save and publish</h2>
      <p class="muted">{MEANINGS[event ? salesState(event) : "draft"]}</p>
      <div class="actions">
        {button(
          "save",
          status === "draft" ? "Save draft" : "Save changes",
          status === "draft" ? "" : "primary",
        )}
        {status === "draft" && button("publish", "Publish", "primary")}
        {status === "on_sale" && button("pause", "Pause sales")}
        {status === "paused" && button("publish", "Resume sales")}
        {(status === "on_sale" || status === "paused") && orders.real === 0 &&
          button("draft", "Back to draft", "quiet")}
      </div>
      {event?.testMode && status !== "cancelled" && (
        <>
          <hr />
          <p class="muted">
            In test mode nobody pays. Going live starts afresh: it deletes the{" "}
            {orders.test > 0 ? counted(orders.test, "test order") : "test orders"} and frees their seats.
          </p>
          {button("live", "Go live")}
        </>
      )}
    </div>
  );
}

export function NoWayToPay({ event, takesCards }: { event: Event; takesCards: boolean }): JSX.Element | null {
  const payable = takesCards || event.testMode || event.allowOffline;
  if (payable || event.status === "cancelled" || event.prices.every(({ amount }) => amount === 0)) {
    return null;
  }
  return (
    <Notice tone="warning" title="Buyers cannot pay online">
      <p>
        Card payments are not set up, so only the box office can sell this event. To sell online without
        cards, <a href="#field-allowOffline">let buyers pay later</a>.
      </p>
    </Notice>
  );
}
