import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";

export function SectionPhoto({ section, imageId }: { section: string; imageId: string }): JSX.Element {
  const t = useWords();
  return (
    <figure class="section-photo">
      <img src={`/images/${imageId}?width=800`} alt="" loading="lazy" />
      <figcaption>{t("The view from {section}", { section })}</figcaption>
    </figure>
  );
}
