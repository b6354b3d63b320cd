import type { JSX } from "preact";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import SearchBox from "@/islands/SearchBox.tsx";
import { MAX_NAME_LENGTH } from "@/lib/platform/input.ts";
import type { Listing } from "@/lib/search/search.ts";
import { FILTERS, type Search } from "@/lib/search/search_input.ts";
import { Filters, searchHref } from "./Filters.tsx";
import { ShowCard } from "./ShowCard.tsx";

interface ListingPageProps {
  search: Search;
  listing: Listing;
  locale: string;
}

export function ListingPage({ search, listing, locale }: ListingPageProps): JSX.Element {
  // Built from the search alone, because the page is shared with visitors who came by other addresses.
  const url = new URL(searchHref(search, { after: search.after }), "http://localhost");
  return (
    <>
      <div class="stack">
        <div class="listing-head">
          <h1>{search.q ? `Results for “${search.q}”` : "What's on"}</h1>
          <form action="/" role="search" class="inline-form">
            <SearchBox value={search.q} maxLength={MAX_NAME_LENGTH} />
            {FILTERS.filter((name) => search[name])
              .map((name) => <input key={name} type="hidden" name={name} value={search[name]} />)}
            <button type="submit" class="button primary">Search</button>
          </form>
        </div>
        <Filters search={search} facets={listing.facets} locale={locale} />
        {listing.capped && (
          <Notice>
            Very many events match, so some later ones are left out. Add a word or a filter to see them.
          </Notice>
        )}
      </div>
      {listing.items.length === 0 ? <Nothing search={search} /> : (
        <ul class="event-grid">
          {listing.items.map((show) => (
            <ShowCard
              key={show.event.id}
              show={show}
              soldOut={listing.soldOut.includes(show.event.id)}
              locale={locale}
            />
          ))}
        </ul>
      )}
      <Pager url={url} next={listing.next} label="More events" />
    </>
  );
}

function Nothing({ search }: { search: Search }): JSX.Element {
  if (FILTERS.some((name) => search[name])) {
    const href = searchHref(search, { date: "", genre: "", venue: "" });
    return <EmptyState title="Nothing fits these filters" action={{ href, label: "Clear the filters" }} />;
  }
  if (search.q || search.after) {
    return (
      <EmptyState title="Nothing found" action={{ href: "/", label: "See everything that's on" }}>
        Try fewer words, or the name of an artist, a venue or a genre.
      </EmptyState>
    );
  }
  return (
    <EmptyState title="Nothing is on just now" action={{ href: "/my-tickets", label: "Find my tickets" }}>
      New events appear here as soon as they are announced.
    </EmptyState>
  );
}
