import { useRef, useState } from "preact/hooks";
import type { Match, Matches } from "@/lib/door/guests.ts";
import type { Door } from "./door.ts";

/** The guests in view: those of a search, as far as it has been paged, or the party of a scanned ticket. */
export type Listed = { query: string; pages: number; matches: Matches } | { party: Match[] } | null;

interface Listing {
  listed: Listed;
  show: (listed: Listed) => void;
  /** Reads the same guests again, and further pages of a search. Without a network they stay as they are. */
  refresh: (morePages?: number) => Promise<void>;
}

export function useListed(door: Door): Listing {
  const [listed, setListed] = useState<Listed>(null);
  // Work waits its turn, and the camera keeps the callback that it started with.
  const latest = useRef(listed);
  const show = (next: Listed): void => setListed(latest.current = next);

  const refresh = async (morePages = 0): Promise<void> => {
    const before = latest.current;
    if (!before || door.connection.value !== "online") return;
    if ("party" in before) {
      const [{ reference, party }] = before.party;
      const found = await door.find(reference);
      const members = found?.items.filter((match) => match.party === party && match.status !== "void");
      if (members) show(members.length > 1 ? { party: members } : null);
      return;
    }
    const pages = before.pages + morePages;
    let matches = await door.find(before.query);
    for (let page = 1; page < pages && matches?.next; page++) {
      const following: Matches | null = await door.find(before.query, matches.next);
      matches = following && { ...following, items: [...matches.items, ...following.items] };
    }
    if (matches) show({ ...before, pages, matches });
  };

  return { listed, show, refresh };
}
