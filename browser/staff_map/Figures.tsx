import type { JSX } from "preact";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Scene } from "@/browser/seat_map/scene.ts";
import { sectionFigure } from "@/browser/seat_map/wording.ts";

/** The read-only map as a table. */
export function Figures({ scene }: { scene: Scene }): JSX.Element {
  const { t, offer, occupancy, tallies } = scene;
  const sections = [...offer.map.sections.entries()].sort(([, a], [, b]) => a.firstId - b.firstId);
  const headings = occupancy
    ? [t("Places"), t("Sold"), t("Held"), t("Blocked"), t("Unsold"), t("Share")]
    : [t("Places"), t("Wheelchair places")];
  return (
    <details class="disclosure">
      <summary>{t("Figures by section")}</summary>
      <ScrollTable label={t("Figures by section")}>
        <thead>
          <tr>
            <th scope="col">{t("Section")}</th>
            {headings.map((heading) => <th key={heading} scope="col" class="number">{heading}</th>)}
          </tr>
        </thead>
        <tbody>
          {sections.map(([index, { name, count, standing, wheelchairIds = [] }]) => {
            const { sold, blocked, left } = tallies[index];
            const figures = occupancy
              ? [count, sold, count - sold - blocked - left, blocked, left]
              : [count, wheelchairIds.length];
            return (
              <tr key={index}>
                <th scope="row">{name} {standing && <span class="hint">{t("standing")}</span>}</th>
                {figures.map((figure, column) => <td key={column} class="number">{t.number(figure)}</td>)}
                {occupancy && <td class="number">{sectionFigure(scene, index)}</td>}
              </tr>
            );
          })}
        </tbody>
      </ScrollTable>
    </details>
  );
}
