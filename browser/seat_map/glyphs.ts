import type { Point } from "@/lib/venues/map_shapes.ts";

/** Path data that starts from a seat's centre. A dot is a line of no length with round caps. */
const DOT = "h0";
export const GLYPHS = {
  seat: DOT,
  taken: DOT,
  chosen: DOT,
  hollow: DOT,
  square: "m-7-7h14v14h-14z",
  blocked: "m-5-5l10 10m0-10l-10 10",
  held: "m-12.5 0a12.5 12.5 0 1 0 25 0a12.5 12.5 0 1 0-25 0",
  tick: "m-4.5 0l3 3.5l6-7",
  companion: "m-4 0h8m-4-4v8",
  wheelchair: "m-1.5-6.6a.7.7 0 1 0 .01 0m0 3.4v4.4h4.7l2 4.4h1.3m-8-6.8h3.8m-6.1-.4a4.2 4.2 0 1 0 5.7 5.4",
  note: "m4 -4l4.5-8l4.5 8z",
  objected: "m-13 0a13 13 0 1 0 26 0a13 13 0 1 0-26 0",
};

export type Glyph = keyof typeof GLYPHS;

export function glyphAt(glyph: Glyph, { x, y }: Point): string {
  return `M${x} ${y}${GLYPHS[glyph]}`;
}
