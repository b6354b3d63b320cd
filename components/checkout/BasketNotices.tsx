// What a checkout page says about the holds that it does not sell. All of it goes in the page's form.
import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { NightHeading } from "@/components/event/NightHeading.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { BasketItem } from "@/lib/checkout/basket.ts";
import type { SetAside } from "@/lib/checkout/sort_basket.ts";
import { eventPath } from "@/lib/events/season_event.ts";
import type { Order } from "@/lib/orders/order.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { RemoveButton } from "./RemoveButton.tsx";

/** Pressing again cannot help against these. */
const FOR_GOOD = ["queue_required", "season_changed", "not_on_sale", "seat_taken"];

/** The holds that have run out, why any could not be had again, and one button for the rest. */
export function LapsedNights(
  { items, gone }: { items: BasketItem[]; gone?: Map<string, Refusal> },
): JSX.Element {
  const t = useWords();
  const worthTrying = items.some(({ event, hold }) =>
    event.status !== "cancelled" && !FOR_GOOD.includes(gone?.get(hold.id)?.code ?? "")
  );
  return (
    <>
      {items.map((item) => <Lapsed key={item.hold.id} item={item} refusal={gone?.get(item.hold.id)} />)}
      {worthTrying && (
        <button type="submit" class="button primary large wide" name="intent" value="retake" formnovalidate>
          {t("Take the same seats again")}
        </button>
      )}
    </>
  );
}

function Lapsed({ item, refusal }: { item: BasketItem; refusal?: Refusal }): JSX.Element {
  const t = useWords();
  const { event, hold } = item;
  const night = nightName(event);
  const cancelled = event.status === "cancelled";
  return (
    <Notice tone={refusal ? "danger" : "warning"}>
      <p>
        {cancelled
          ? t("{night} has been cancelled.", { night })
          : t("The time ran out, and your seats for {night} are no longer held.", { night })}
      </p>
      {refusal && !cancelled && (
        <p>
          <strong>{t(refusal.text)}</strong>
        </p>
      )}
      <div class="actions">
        {!cancelled && <a class="button small" href={`${eventPath(event)}#tickets`}>{t("Choose again")}</a>}
        <RemoveButton item={item} />
        <input type="hidden" name="lapsed" value={hold.id} />
      </div>
    </Notice>
  );
}

export function Ordered({ order: { id, reference, status } }: { order: Order }): JSX.Element {
  const t = useWords();
  const pending = status === "pending";
  return (
    <Notice tone={pending ? "warning" : "info"}>
      {pending
        ? t("Order {reference} is waiting for payment.", { reference })
        : t("Seats from your basket went into order {reference}.", { reference })}{" "}
      <a href={`/orders/${id}`}>{t("See your order")}</a>
    </Notice>
  );
}

export function SetAsideList({ items }: { items: SetAside[] }): JSX.Element | null {
  const t = useWords();
  if (items.length === 0) return null;
  return (
    <section class="card stack-small set-aside" aria-labelledby="aside-title">
      <h2 id="aside-title">{t("Not in this order")}</h2>
      <ul class="divided">
        {items.map((item) => (
          <li key={item.hold.id} class="stack-small">
            <NightHeading event={item.event} level="h3" />
            <p>
              {t(item.reason)}{" "}
              {item.payable && t("This one stays in your basket, and you can pay for it next.")}
            </p>
            <div class="actions">
              {item.payable && (
                <a class="button small" href={`/holds/${item.hold.id}`}>{t("Pay for this one first")}</a>
              )}
              <RemoveButton item={item} />
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}

/** On the page of one hold. `joinable` if the rest can be in one order with it. */
export function RestOfBasket({ count, joinable }: { count: number; joinable: boolean }): JSX.Element {
  const t = useWords();
  return (
    <Notice>
      <p>
        {t(
          "This order leaves out {count, plural, one {the other performance} other {the # other performances}} in your basket.",
          { count },
        )}
      </p>
      <div class="actions">
        {joinable
          ? (
            <button type="submit" class="button small" name="intent" value="join" formnovalidate>
              {t("Pay for everything together")}
            </button>
          )
          : <a class="button small" href="/basket">{t("Go to basket")}</a>}
      </div>
    </Notice>
  );
}
