import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { EventPreview, Vanishing } from "@/lib/events/editing/preview_plan.ts";
import { type Event, labelledTitle } from "@/lib/events/event.ts";
import { sum } from "@/lib/platform/money.ts";
import { shortPlaceLabel } from "@/lib/venues/place_label.ts";

/** Every place that somebody has and the corrected plan has not, by performance and order. */
export function VanishingSeats(
  { events, checkAgain }: { events: EventPreview[]; checkAgain: string },
): JSX.Element {
  const t = useWords();
  const count = sum(events.map(({ vanishing }) => vanishing.length));
  if (count === 0) return <Notice tone="success">{t("No sold or held place would vanish.")}</Notice>;
  return (
    <section class="card stack">
      <h2>
        {t("{count, plural, one {# sold or held place} other {# sold or held places}} would vanish", {
          count,
        })}
      </h2>
      <p class="muted prose">
        {t(
          "A performance keeps its plan until nobody has such a place. Reseat, refund or cancel these orders first.",
        )}
      </p>
      {events.filter(({ vanishing }) => vanishing.length > 0).map(({ event, vanishing }) => (
        <div key={event.id} class="stack-small">
          <h3>{labelledTitle(event)} · {t.time(event.startsAt, event.timeZone, "short")}</h3>
          <ul class="divided">
            {[...Map.groupBy(vanishing, ({ order, heldUntil }) =>
              order?.reference ?? heldUntil?.getTime())]
              .map(([key, places]) => <Party key={key} event={event} places={places} />)}
          </ul>
        </div>
      ))}
      <div class="actions">
        <a class="button" href={checkAgain}>{t("Check again")}</a>
      </div>
    </section>
  );
}

/** The links open beside this page, which is the list of what is left to do. */
function Party({ event, places }: { event: Event; places: Vanishing[] }): JSX.Element {
  const t = useWords();
  const [{ order, state, heldUntil }] = places;
  const names = [...Map.groupBy(places, shortPlaceLabel)]
    .map(([name, { length }]) => length > 1 ? `${name} × ${t.number(length)}` : name);
  const href = `/admin/orders/${order?.reference}`;
  return (
    <li class="spread">
      <div>
        <p>
          <strong>{names.join(", ")}</strong>
        </p>
        <p class="hint">
          {order && (
            <>
              <a href={href} target="_blank">{order.reference}</a>
              {order.name ? ` · ${order.name} · ` : " · "}
            </>
          )}
          {state === "sold"
            ? t("Sold")
            : state === "reserved"
            ? t("Not paid yet")
            : t("Held until {time}", { time: t.time(heldUntil!, event.timeZone, "short") })}
        </p>
      </div>
      {order?.mayReseat && (
        <a
          class="button small"
          target="_blank"
          href={`${href}/reseat?event=${event.id}&from=${places.map(({ seatId }) => seatId).join("-")}`}
        >
          {t("Reseat")}
        </a>
      )}
      {order && !order.mayReseat && (
        <a class="button small" target="_blank" href={href}>{t("Open the order")}</a>
      )}
    </li>
  );
}
