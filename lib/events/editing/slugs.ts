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
  const stem = slugify(wanted);
  const rows = await sql<{ slug: string }[]>`
    select slug from events where starts_with(slug, ${stem})
    union all select slug from earlier_slugs where starts_with(slug, ${stem})`;
  const taken = new Set(["new", ...rows.map((row) => row.slug)]);
  const dated = `${stem}-${slugify(localStart.slice(0, 10))}`;
  const timed = `${dated}-${slugify(localStart.slice(11, 16).replace(":", ""))}`;
  const numbered = Array.from(taken, (_, index) => `${timed}-${index + 2}`);
  return [stem, dated, timed, ...numbered].find((slug) => !taken.has(slug))!;
}
