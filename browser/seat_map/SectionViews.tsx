import type { JSX } from "preact";
import { SectionPhoto } from "@/components/venues/SectionPhoto.tsx";
import type { Scene } from "./scene.ts";
import { sectionOf } from "./seats.ts";
import { sectionName } from "./wording.ts";

export function SectionView({ scene, index }: { scene: Scene; index: number }): JSX.Element | null {
  const imageId = scene.offer.photoOf[index];
  return imageId ? <SectionPhoto section={sectionName(scene, index)} imageId={imageId} /> : null;
}

/** The view from the section that is open, and from those in which something is chosen. */
export function SectionViews({ scene }: { scene: Scene }): JSX.Element | null {
  const { offer, choice, open } = scene;
  if (offer.mode !== "buy" || !offer.photoOf.some(Boolean)) return null;
  const chosen = [...choice.seats].map((id) => sectionOf(offer.map, id));
  const indexes = [...new Set([open ?? -1, ...chosen, ...choice.standing.keys()])]
    .filter((index) => offer.photoOf[index]);
  if (indexes.length === 0) return null;
  return (
    <div class="section-photos">
      {indexes.map((index) => <SectionView key={index} scene={scene} index={index} />)}
    </div>
  );
}
