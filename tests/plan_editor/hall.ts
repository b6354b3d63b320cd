import { type Draft, openPlan } from "@/browser/plan_editor/draft.ts";
import { addSection, type NewSection } from "@/browser/plan_editor/edits.ts";

export const STALLS: NewSection = {
  name: "Stalls",
  category: "Standard",
  rowCount: 3,
  seatsPerRow: 6,
  rowStyle: "letters",
  firstRow: "A",
  skipIAndO: false,
  seatOrder: "left_to_right",
  firstSeat: 1,
};

/** A blank plan with sections added, each told apart from STALLS by what is given. */
export function drawHall(...sections: Partial<NewSection>[]): Draft {
  return sections.reduce<Draft>(
    (draft, section) => addSection(draft, { ...STALLS, ...section }),
    openPlan(null),
  );
}
