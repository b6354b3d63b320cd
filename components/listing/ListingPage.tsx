import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { SeasonList } from "@/components/seasons/SeasonList.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import SearchBox from "@/islands/SearchBox.tsx";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { MAX_NAME_LENGTH } from "@/lib/platform/input.ts";
import type { Listing } from "@/lib/search/search.ts";
import { FILTERS, type Search } from "@/lib/search/search_input.ts";
import type { ListedSeason } from "@/lib/seasons/listed_seasons.ts";
import { Filters, searchHref } from "./Filters.tsx";
import { ShowCard } from "./ShowCard.tsx";

interface ListingPageProps {
  search: Search;
  listing: Listing;
  seasons: ListedSeason[];
}

export function listingTitle({ q }: Search): Message {
  return q ? msg("Results for “{words}”", { words: q }) : msg("What's on");
}

export function ListingPage({ search, seasons, listing }: ListingPageProps): JSX.Element {
  const t = useWords();
  // Built from the search alone, because the page is shared with visitors who came by other addresses.
  const url = new URL(searchHref(search, { after: search.after }), "http://localhost");
  return (
    <>
      <div class="stack">
        <div class="listing-head">
          <h1>{t(listingTitle(search))}</h1>
          <form action="/" role="search" class="inline-form">
            <SearchBox words={islandWords(t, "SearchBox")} value={search.q} maxLength={MAX_NAME_LENGTH} />
            {FILTERS.filter((name) => search[name])
              .map((name) => <input key={name} type="hidden" name={name} value={search[name]} />)}
            <button type="submit" class="button primary">{t("Search")}</button>
          </form>
        </div>
        <Filters search={search} facets={listing.facets} />
        {listing.capped && (
          <Notice>
            {t(
              "Very many events match, so some later ones are left out. Add a word or a filter to see them.",
            )}
          </Notice>
        )}
      </div>
      <SeasonList seasons={seasons} />
      {listing.items.length === 0 ? <Nothing search={search} /> : (
        <ul class="event-grid">
          {listing.items.map((show) => (
            <ShowCard
              key={show.event.id}
              show={show}
              soldOut={listing.soldOut.includes(show.event.id)}
            />
          ))}
        </ul>
      )}
      <Pager url={url} next={listing.next} label={t("More events")} />
    </>
  );
}

function Nothing({ search }: { search: Search }): JSX.Element {
  const t = useWords();
  if (FILTERS.some((name) => search[name])) {
    const href = searchHref(search, { date: "", genre: "", venue: "" });
    return (
      <EmptyState title={t("Nothing fits these filters")} action={{ href, label: t("Clear the filters") }} />
    );
  }
  if (search.q || search.after) {
    return (
      <EmptyState title={t("Nothing found")} action={{ href: "/", label: t("See everything that's on") }}>
        {t("Try fewer words, or the name of an artist, a venue or a genre.")}
      </EmptyState>
    );
  }
  return (
    <EmptyState
      title={t("Nothing is on just now")}
      action={{ href: "/my-tickets", label: t("Find my tickets") }}
    >
      {t("New events appear here as soon as they are announced.")}
    </EmptyState>
  );
}
