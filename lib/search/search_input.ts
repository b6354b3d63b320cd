import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";
import { lineSchema, MAX_INTEGER } from "@/lib/platform/input.ts";

/** An empty parameter, as a form sends it, is the same as none. */
export const searchSchema = z.object({
  q: lineSchema.default("").describe("Words of the title, artist, venue or genre"),
  date: z.string().regex(
    /^(today|week|[12]\d{3}-(0[1-9]|1[0-2]))?$/,
    rule("Give today, week or a month such as 2031-02."),
  )
    .default("").describe("today, week (seven days) or a month such as 2031-02, on the venue's clock"),
  genre: lineSchema.default(""),
  venue: z.string().refine(
    (text) => /^\d*$/.test(text) && Number(text) <= MAX_INTEGER,
    rule("Give a venue's id."),
  )
    .default("").describe("A venue's id"),
  after: z.string().regex(/^(\d{1,9})?$|^\d{1,17}-\d{1,9}$/, rule("Give the `next` of the previous page."))
    .default(
      "",
    ),
});

export type Search = z.output<typeof searchSchema>;

export const FILTERS = ["date", "genre", "venue"] as const;
export type Filter = typeof FILTERS[number];
