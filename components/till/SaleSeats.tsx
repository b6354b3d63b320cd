import type { JSX } from "preact";
import { RemoveButton } from "@/components/checkout/RemoveButton.tsx";
import { nightName } from "@/components/event/night_name.ts";
import { NightHeading } from "@/components/event/NightHeading.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import type { BasketItem } from "@/lib/checkout/basket.ts";
import type { Event } from "@/lib/events/event.ts";
import { list, type Message, msg } from "@/lib/i18n/message.ts";
import type { Place } from "@/lib/venues/hall.ts";
import { placeName, shortPlaceLabel } from "@/lib/venues/place_label.ts";

interface SaleSeatsProps {
  items: BasketItem[];
  seatsHref(event: Event): string;
}

/** The sale's seats, a line for each row, to be read out to the buyer. */
export function SaleSeats({ items, seatsHref }: SaleSeatsProps): JSX.Element {
  const t = useWords();
  return (
    <section class="card stack" aria-labelledby="seats-title">
      <h2 id="seats-title">{t("Seats")}</h2>
      {items.map((item) => {
        const { hold, event, hall } = item;
        const places = hold.placeIds.toSorted((a, b) => a - b).map((id) => hall.place(id));
        const rows = Map.groupBy(places, ({ section, row }) => JSON.stringify([section, row]));
        return (
          <div key={hold.id} class="stack-small">
            {items.length > 1 && (
              <NightHeading event={event} level="h3">
                <a
                  class="button quiet small"
                  href={seatsHref(event)}
                  aria-label={t("Change seats for {night}", { night: nightName(event) })}
                >
                  {t("Change seats")}
                </a>
                <RemoveButton item={item} />
              </NightHeading>
            )}
            <ul class="plain-list">{[...rows].map(([key, row]) => <li key={key}>{t(rowLine(row))}</li>)}</ul>
          </div>
        );
      })}
      <button type="submit" class="button" name="intent" value="add">{t("Add another performance")}</button>
    </section>
  );
}

/** "Stalls C: 1–15, 18". */
function rowLine(places: Place[]): Message {
  const [first] = places;
  if (first.standing) return msg("{count} × {name}", { count: places.length, name: placeName(first) });
  const runs: string[][] = [];
  for (const { number } of places) {
    const run = runs.at(-1);
    if (run && Math.abs(Number(number) - Number(run.at(-1))) === 1) run.push(number);
    else runs.push([number]);
  }
  return msg("{row}: {seats}", {
    row: shortPlaceLabel({ ...first, number: "" }),
    seats: list(runs.flatMap((run) => run.length > 2 ? `${run[0]}–${run.at(-1)}` : run), "comma"),
  });
}
