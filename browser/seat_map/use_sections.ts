import { useRef, useState } from "preact/hooks";
import { timeLimit } from "@/browser/time_limit.ts";
import type { MapData } from "@/lib/venues/map_data.ts";
import { type LoadedRows, unpackRows } from "./seats.ts";

const TIMEOUT_MS = 15_000;

interface Sections {
  loaded: LoadedRows;
  /** The section whose seats last failed to arrive. */
  failed?: number;
  load: (index: number) => Promise<void>;
}

/** The seats that came with the page, and those of an overview's sections as they are asked for. */
export function useSections(map: MapData, sectionUrl: string | undefined): Sections {
  const [loaded, setLoaded] = useState<LoadedRows>(() =>
    new Map(map.seats.map((seats) => [seats.index, unpackRows(map, seats)]))
  );
  const [failed, setFailed] = useState<number>();
  const asked = useRef(new Set(loaded.keys())).current;

  async function load(index: number): Promise<void> {
    setFailed(undefined);
    if (!sectionUrl || asked.has(index)) return;
    asked.add(index);
    try {
      const response = await fetch(sectionUrl + index, { signal: timeLimit(TIMEOUT_MS) });
      if (!response.ok) throw new Error(`The section answered ${response.status}`);
      const rows = unpackRows(map, await response.json());
      setLoaded((before) => new Map(before).set(index, rows));
    } catch {
      asked.delete(index);
      setFailed(index);
    }
  }
  return { loaded, failed, load };
}
