import type { JSX } from "preact";
import { Done } from "@/components/events_admin/Done.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Select } from "@/components/ui/Select.tsx";
import StaffMap from "@/islands/StaffMap.tsx";
import { MAX_IMAGE_MB, MAX_MEGAPIXELS } from "@/lib/brand/image.ts";
import { MAX_NOTE_LENGTH } from "@/lib/events/editing/save_guide.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Venue } from "@/lib/venues/find_venue.ts";
import { type Guide, placesByNote } from "@/lib/venues/guide.ts";
import { mapData } from "@/lib/venues/map_data.ts";
import { mapGuide } from "@/lib/venues/map_guide.ts";
import { seatRanges } from "@/lib/venues/seat_ranges.ts";
import { SectionPhoto } from "./SectionPhoto.tsx";

export interface SeatNotesPageProps {
  venue: Venue;
  guide: Guide;
  url: URL;
  values: Record<string, string>;
  /** The places of a refused note. */
  selected?: number[];
  refusal?: Refusal;
}

const MOST_ROWS_LISTED = 12;
/** Enough to name that many rows, without going through a whole stadium. */
const MOST_PLACES_LISTED = 2000;

export function SeatNotesPage(props: SeatNotesPageProps): JSX.Element {
  const t = useWords();
  const { venue, url, refusal } = props;
  return (
    <>
      <PageHead
        title={t("Seat notes and photos")}
        lead={t("Buyers see them before they pay, at every event here, also those already on sale.")}
        back={{ href: `/admin/venues/${venue.id}`, label: venue.name }}
      />
      <Done
        url={url}
        messages={{
          noted: msg("The note is saved."),
          unnoted: msg("The note is removed."),
          photo: msg("The photo is saved."),
          unphoto: msg("The photo is removed."),
        }}
      />
      {refusal && (
        <Notice tone="danger">{t(Object.values(refusal.details.fields ?? {})[0] ?? refusal.text)}</Notice>
      )}
      <Notes {...props} />
      <Photos {...props} />
    </>
  );
}

function Notes({ venue, guide, url, values, selected, refusal }: SeatNotesPageProps): JSX.Element {
  const t = useWords();
  const { hall } = guide;
  const notes = [...placesByNote(guide)];
  const where = (ids: number[]): string => {
    const rows = seatRanges(ids.slice(0, MOST_PLACES_LISTED).map((id) => hall.place(id)));
    const isAll = rows.length <= MOST_ROWS_LISTED && ids.length <= MOST_PLACES_LISTED;
    return rows.slice(0, MOST_ROWS_LISTED).join("; ") + (isAll ? "" : " …");
  };
  return (
    <section class="stack" aria-labelledby="notes-title">
      <h2 id="notes-title">{t("Notes on seats")}</h2>
      {notes.map(([note, ids]) => (
        <form key={note} method="post" action={url.pathname} class="card noted-seats">
          <p>
            <strong>{note}</strong>{" "}
            <span class="muted">
              {t("{count, plural, one {# place} other {# places}}", { count: ids.length })}
            </span>
            <br />
            <span class="small">{where(ids)}</span>
          </p>
          <input type="hidden" name="intent" value="forget" />
          <button
            type="submit"
            class="button quiet small"
            name="forgotten"
            value={note}
            aria-label={t("Remove {note}", { note })}
          >
            {t("Remove")}
          </button>
        </form>
      ))}
      <form method="post" action={url.pathname} class="stack">
        <input type="hidden" name="planId" value={venue.planId} />
        <Field
          name="note"
          label={t("Note")}
          hint={t("Such as “Restricted view”. It is printed on the ticket too. Choose its seats below.")}
          maxlength={MAX_NOTE_LENGTH}
          list="known-notes"
          value={values.note}
          error={refusal?.details.fields?.note}
        />
        <datalist id="known-notes">{notes.map(([note]) => <option key={note} value={note} />)}</datalist>
        <StaffMap
          words={islandWords(t, "StaffMap")}
          mode="block"
          map={mapData(hall.plan, Number(url.searchParams.get("section") ?? NaN))}
          sectionUrl={`${url.pathname}?seats=`}
          notes={mapGuide(t, guide).notes}
          selected={selected}
          submitLabel={t("Save note")}
          releaseLabel={t("Remove note")}
        />
      </form>
    </section>
  );
}

function Photos({ guide: { hall, photos }, url, values, refusal }: SeatNotesPageProps): JSX.Element {
  const t = useWords();
  return (
    <section class="stack" aria-labelledby="photos-title">
      <h2 id="photos-title">{t("The view from each section")}</h2>
      {photos.size > 0 && (
        <div class="section-photos">
          {[...photos].map(([section, imageId]) => (
            <form key={section} method="post" action={url.pathname}>
              <SectionPhoto section={section} imageId={imageId} />
              <input type="hidden" name="section" value={section} />
              <button
                type="submit"
                class="button quiet small"
                name="intent"
                value="unphoto"
                aria-label={t("Remove the photo of {section}", { section })}
              >
                {t("Remove the photo")}
              </button>
            </form>
          ))}
        </div>
      )}
      <form method="post" action={url.pathname} enctype="multipart/form-data" class="card stack">
        <Select
          name="section"
          label={t("Section")}
          value={values.section}
          options={hall.sections.map(({ name }) => ({ value: name, label: name }))}
        />
        <Field
          name="image"
          label={t("Photo of its view")}
          type="file"
          accept="image/png,image/jpeg,image/webp"
          required
          hint={t("PNG, JPEG or WebP, up to {size} MB and {most} megapixels.", {
            size: MAX_IMAGE_MB,
            most: MAX_MEGAPIXELS,
          })}
          error={refusal?.details.fields?.image}
        />
        <div class="actions">
          <button type="submit" class="button" name="intent" value="photo">{t("Save photo")}</button>
        </div>
      </form>
    </section>
  );
}
