import type { FunctionComponent } from "preact";
import type { Translator } from "@/lib/i18n/translator.ts";
import type { Objection } from "@/lib/inventory/advice.ts";
import type { Tally } from "./availability.ts";
import type { Action, Choice } from "./choice.ts";
import type { Offer } from "./offer.ts";
import { categoryRuns, type LoadedRows, type Row, type Seat } from "./seats.ts";
import type { Aids } from "./use_pointing.ts";

/** The part of the legend that the viewer has picked out: a band's index, or step-free places. */
export type Highlight = number | "access" | undefined;

/** What every part of the map draws from. */
export interface Scene {
  t: Translator;
  offer: Offer;
  choice: Choice;
  loaded: LoadedRows;
  /** By section index. */
  tallies: Tally[];
  /** The section of an overview whose seats are drawn. */
  open?: number;
  highlight: Highlight;
  /** What Reserve would say against the choice. */
  objection?: Objection;
  /** The map shows how full the house is. */
  occupancy: boolean;
  /** False on the server and until script runs, when plain form controls do the work. */
  scripted: boolean;
  /** Followed by a section's index, the address of this page with that section open. */
  sectionHref?: string;
  staff?: StaffParts;
  act: (action: Action) => void;
  openSection: (index?: number) => void;
}

/** What the staff's island adds. */
export interface StaffParts {
  /** The name of each place's block. */
  blockOf: ReadonlyMap<number, string>;
  /** Above the map. */
  Tools: FunctionComponent<ToolsProps>;
  /** Drawn over the seats. */
  Marks: FunctionComponent<{ scene: Scene; rows: Row[] }>;
  /** Below the map. */
  Picker: FunctionComponent<{ scene: Scene }>;
  /** Below a map that is only looked at. */
  Figures: FunctionComponent<{ scene: Scene }>;
  ToggleAll: FunctionComponent<ToggleAllProps>;
}

export interface ToolsProps {
  scene: Scene;
  aids: { current?: Aids };
}

export interface ToggleAllProps {
  scene: Scene;
  section: number;
  row?: Row;
}

export function isHighlighted({ offer, highlight }: Scene, seat: Seat): boolean {
  if (highlight === undefined) return true;
  return highlight === "access" ? seat.access !== undefined : offer.bandOf[seat.category] === highlight;
}

export function hasHighlighted({ offer, tallies, highlight, occupancy }: Scene, section: number): boolean {
  if (highlight === undefined) return true;
  if (occupancy) {
    return categoryRuns(offer.map.sections[section]).some(({ category }) => category === highlight);
  }
  return highlight === "access"
    ? tallies[section].wheelchairsLeft > 0
    : tallies[section].bands.has(highlight);
}

export function sectionLink({ sectionHref }: Scene, section: number): string | undefined {
  return sectionHref && `${sectionHref}${section}#seat-map`;
}
