import * as harfbuzz from "harfbuzzjs";
import { type Directions, directionsOf, inVisualOrder } from "./directions.ts";
import type { Font } from "./font_file.ts";
import { chooseFonts, type Face } from "./fonts.ts";

/** Lengths are in ems, from the start of the line's baseline, with y upwards. */
export interface Glyph {
  font: Font;
  id: number;
  x: number;
  y: number;
  advance: number;
  /** Where its characters are in the paragraph. */
  index: number;
  /** What a reader gets by copying it. */
  text: string;
}

/** The ascent and descent take in all of the ink, and the width all but `OVERHANG` at each end. */
export interface Line {
  glyphs: Glyph[];
  width: number;
  ascent: number;
  descent: number;
  rightToLeft: boolean;
}

export interface Paragraph extends Directions {
  text: string;
  fonts: Font[];
}

interface Run {
  start: number;
  end: number;
  font: Font;
  level: number;
}

export const LEADING = 1.3;
/** Marks can be stacked without end. Those that reach further than any script does are left out. */
const REACH = { up: 1.5, down: 1 };
const OVERHANG = 0.1;

const buffer = new harfbuzz.Buffer();

export function paragraphOf(text: string, face: Face, language: string): Paragraph {
  return { text, fonts: chooseFonts(text, face, language), ...directionsOf(text) };
}

/** Shapes a part of a paragraph as one line. `ending` follows it in the paragraph's own direction. */
export function shapeLine(paragraph: Paragraph, start: number, end: number, ending?: Paragraph): Line {
  const runs = runsOf(paragraph, start, start + paragraph.text.slice(start, end).trimEnd().length)
    .map((run) => ({ ...run, text: paragraph.text }));
  if (ending) {
    const { text, fonts: [font] } = ending;
    runs.push({ text, font, start: 0, end: text.length, level: paragraph.base });
  }
  const glyphs: Glyph[] = [];
  let [pen, left, right, ascent, descent] = [0, 0, 0, 1, LEADING - 1];
  for (const glyph of inVisualOrder(runs).flatMap((run) => shapeRun(run.text, run))) {
    const outline = glyph.font.outline(glyph.id);
    const em = glyph.font.unitsPerEm;
    const [top, depth] = [glyph.y + outline.top / em, -glyph.y - outline.bottom / em];
    glyph.x += pen;
    pen += glyph.advance;
    if (top > REACH.up || depth > REACH.down) continue;
    glyphs.push(glyph);
    left = Math.min(left, glyph.x + outline.left / em + OVERHANG);
    right = Math.max(right, glyph.x + outline.right / em - OVERHANG);
    ascent = Math.max(ascent, top);
    descent = Math.max(descent, depth);
  }
  for (const glyph of glyphs) glyph.x -= left;
  return { glyphs, width: Math.max(pen, right) - left, ascent, descent, rightToLeft: paragraph.base === 1 };
}

function runsOf({ fonts, levels }: Paragraph, start: number, end: number): Run[] {
  const runs: Run[] = [];
  for (let at = start; at < end; at++) {
    const last = runs.at(-1);
    if (last?.font === fonts[at] && last.level === levels[at]) last.end++;
    else runs.push({ start: at, end: at + 1, font: fonts[at], level: levels[at] });
  }
  return runs;
}

/** From left to right, each with its `x` counted from where the one before it left off. */
function shapeRun(paragraph: string, { start, end, font, level }: Run): Glyph[] {
  const text = paragraph.slice(start, end);
  buffer.reset();
  buffer.setClusterLevel(harfbuzz.ClusterLevel.MONOTONE_CHARACTERS);
  buffer.setFlags(harfbuzz.BufferFlag.REMOVE_DEFAULT_IGNORABLES);
  buffer.addText(text);
  buffer.setDirection(level % 2 === 1 ? harfbuzz.Direction.RTL : harfbuzz.Direction.LTR);
  buffer.guessSegmentProperties();
  harfbuzz.shape(font.shaper, buffer);

  const [shaped, positions] = [buffer.getGlyphInfos(), buffer.getGlyphPositions()];
  // Of the glyphs that draw some characters together, the widest stands for them all.
  const widest = new Map<number, number>();
  for (const [at, { cluster }] of shaped.entries()) {
    if (positions[at].xAdvance >= positions[widest.get(cluster) ?? at].xAdvance) widest.set(cluster, at);
  }
  const texts = new Map(
    [...widest].sort(([a], [b]) => a - b)
      .map(([cluster, at], index, all) => [at, text.slice(cluster, all[index + 1]?.[0])]),
  );
  return shaped.map(({ codepoint: id, cluster }, at) => {
    const { xOffset, yOffset, xAdvance } = positions[at];
    const em = font.unitsPerEm;
    return {
      font,
      id,
      x: xOffset / em,
      y: yOffset / em,
      advance: xAdvance / em,
      index: start + cluster,
      text: texts.get(at) ?? "",
    };
  });
}
