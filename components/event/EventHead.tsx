import type { JSX } from "preact";
import type { Translator } from "@/lib/i18n/translator.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { shownTitle } from "@/lib/events/event.ts";
import { amountToText } from "@/lib/platform/money.ts";
import { inZone } from "@/lib/platform/time.ts";
import type { EventPageData } from "./EventPage.tsx";
import { LinkPreview } from "./LinkPreview.tsx";

/** Link previews, and schema.org data for search engines. */
export function EventHead(data: EventPageData & { siteName: string }): JSX.Element {
  const t = useWords();
  const { event, baseUrl, siteName } = data;
  const url = `${baseUrl}/events/${event.slug}`;
  const image = event.imageId ? `${baseUrl}/images/${event.imageId}` : undefined;
  const when = t.time(event.startsAt, event.timeZone);
  const text = `${when}, ${event.venueName}. ${t.own(event.description)}`;
  // The content of a script element is not HTML, so the one character that could end it is escaped as JSON.
  const json = JSON.stringify(structuredData(t, data, url, image)).replaceAll("<", "\\u003c");
  return (
    <>
      <LinkPreview url={url} siteName={siteName} title={t(shownTitle(event))} text={text} image={image} />
      <script type="application/ld+json" dangerouslySetInnerHTML={{ __html: json }} />
    </>
  );
}

function structuredData(
  t: Translator,
  { event, map, soldOut }: EventPageData,
  url: string,
  image?: string,
): object {
  const write = (at: Temporal.ZonedDateTime): string => at.toString({ timeZoneName: "never" });
  const start = inZone(event.startsAt, event.timeZone);
  return {
    "@context": "https://schema.org",
    "@type": "Event",
    name: t.own(event.title),
    description: t.own(event.description) || undefined,
    url,
    image,
    startDate: write(start),
    endDate: write(start.add({ minutes: event.durationMinutes })),
    eventStatus: `https://schema.org/${event.status === "cancelled" ? "EventCancelled" : "EventScheduled"}`,
    location: { "@type": "Place", name: event.venueName, address: event.venueAddress || event.venueName },
    performer: event.artist ? { "@type": "PerformingGroup", name: event.artist } : undefined,
    offers: map.prices?.map(({ category, amount }) => ({
      "@type": "Offer",
      name: category,
      url,
      price: amountToText(amount, event.currency),
      priceCurrency: event.currency,
      availability: `https://schema.org/${soldOut ? "SoldOut" : "InStock"}`,
      validFrom: event.salesOpenAt?.toISOString(),
    })),
  };
}
