import { LiveMap, type LiveMapProps } from "@/browser/seat_map/LiveMap.tsx";
import { withWords } from "@/components/i18n/words.tsx";
import type { IslandWords } from "@/lib/i18n/island_words.ts";

export interface SeatMapProps extends LiveMapProps {
  words: IslandWords;
}

export default withWords<LiveMapProps>(LiveMap);
