import type { Reader } from "@/lib/platform/database.ts";

/** Leaves room for a date, a time and a number. */
const MAX_STEM_LENGTH = 75;
const SPELLINGS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
};

/** A title as an address. One with no Latin letters or digits gives "event". */
export function slugify(title: string): string {
  return title.normalize("NFKD").toLowerCase().replace(/[\p{M}'’]/gu, "")
    .replace(/[^a-z0-9]/gu, (character) => SPELLINGS[character] ?? "-")
    .replace(/-+/g, "-").slice(0, MAX_STEM_LENGTH).replace(/^-|-$/g, "") || "event";
}

/** The first that leads to no event, of: the stem, the stem with the date, with the time too, and with a number. */
export async function freeSlug(sql: Reader, wanted: string, localStart: string): Promise<string> {
  return (await slugMaker(sql, wanted))(localStart);
}

/** `freeSlug` for many dates with one query. It gives no slug twice, and a "dated" one is never the bare stem. */
export async function slugMaker(
  sql: Reader,
  wanted: string,
): Promise<(localStart: string, form?: "dated") => string> {
  const stem = slugify(wanted);
  const rows = await sql<{ slug: string }[]>`
    select slug from events where starts_with(slug, ${stem})
    union all select slug from earlier_slugs where starts_with(slug, ${stem})`;
  const taken = new Set(["new", ...rows.map((row) => row.slug)]);
  return (localStart, form) => {
    const dated = `${stem}-${slugify(localStart.slice(0, 10))}`;
    const timed = `${dated}-${slugify(localStart.slice(11, 16).replace(":", ""))}`;
    let slug = [...form ? [] : [stem], dated].find((slug) => !taken.has(slug)) ?? timed;
    for (let number = 2; taken.has(slug); number++) slug = `${timed}-${number}`;
    taken.add(slug);
    return slug;
  };
}

/** An event's slug without the date that `freeSlug` may have added. */
export function stemOf(slug: string): string {
  return slug.replace(/-\d{4}-\d\d-\d\d(-\d{4}(-\d+)?)?$/, "");
}
