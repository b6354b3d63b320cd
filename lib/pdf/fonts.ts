import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create, type Font, type GlyphRun } from "fontkit";
import { LRUCache } from "lru-cache";

export type Face = "regular" | "bold" | "display";

/** Text that one font can draw, in one direction. */
export interface Run {
  font: Font;
  text: string;
}

const DEJAVU = "dejavu-fonts-ttf/ttf/DejaVu";
const FACES: Record<Face, string[]> = {
  regular: [`${DEJAVU}Sans.ttf`],
  bold: [`${DEJAVU}Sans-Bold.ttf`, `${DEJAVU}Sans.ttf`],
  display: [`${DEJAVU}Serif-Bold.ttf`, `${DEJAVU}Sans-Bold.ttf`, `${DEJAVU}Sans.ttf`],
};
const EAST_ASIAN = [notoFile("sc", "chinese-simplified"), notoFile("kr", "korean")];
const RIGHT_TO_LEFT = /([\p{sc=Hebrew}\p{sc=Arabic}]+(?:[ \p{M}]+[\p{sc=Hebrew}\p{sc=Arabic}]+)*)/u;

const REMEMBERED_GLYPHS_PER_FONT = 50_000;

const require = createRequire(import.meta.url);
const opened = new Map<string, Font>();
const graphemes = new Intl.Segmenter();

/** Cuts a line wherever the font or the direction changes. */
export function runsOf(line: string, face: Face): Run[] {
  if (/^[ -~]+$/.test(line)) return [{ font: open(FACES[face][0]), text: line }];
  return line.split(RIGHT_TO_LEFT).flatMap((part) => {
    const runs: Run[] = [];
    for (const { segment } of graphemes.segment(part)) {
      const font = fontFor(segment.codePointAt(0)!, face);
      const last = runs.at(-1);
      if (last?.font === font) last.text += segment;
      else runs.push({ font, text: segment });
    }
    return runs;
  });
}

function fontFor(codePoint: number, face: Face): Font {
  const covers = (file: string): boolean => open(file).hasGlyphForCodePoint(codePoint);
  return open(
    FACES[face].find(covers) ?? EAST_ASIAN.find(covers) ?? slicesFor(codePoint).find(covers) ??
      FACES[face][0],
  );
}

/** The two large Noto files hold the common characters. Rarer ones, as in many names, are only in numbered slices. */
function slicesFor(codePoint: number): string[] {
  const within = (range: string): boolean => {
    const [first, last = first] = range.slice(2).split("-").map((hex) => parseInt(hex, 16));
    return codePoint >= first && codePoint <= last;
  };
  return ["sc", "kr"].flatMap((family) => {
    const slices: Record<string, string> = require(`@fontsource/noto-sans-${family}/unicode.json`);
    return Object.entries(slices).filter(([, ranges]) => ranges.split(",").some(within))
      .map(([name]) => notoFile(family, name.replace(/[[\]]/g, "")));
  });
}

function notoFile(family: string, subset: string): string {
  return `@fontsource/noto-sans-${family}/files/noto-sans-${family}-${subset}-400-normal.woff`;
}

function open(file: string): Font {
  let font = opened.get(file);
  if (!font) opened.set(file, font = rememberingLayouts(create(readFileSync(require.resolve(file))) as Font));
  return font;
}

/** Shaping text is most of a PDF's cost, and nearly all of the text is the same on the next ticket. */
function rememberingLayouts(font: Font): Font {
  const shape = font.layout.bind(font);
  const layouts = new LRUCache<string, GlyphRun>({
    maxSize: REMEMBERED_GLYPHS_PER_FONT,
    sizeCalculation: (run) => run.glyphs.length + 1,
    memoMethod: (text) => shape(text),
  });
  font.layout = (text: string): GlyphRun => {
    const run = layouts.memo(text);
    // pdfkit scales the positions in place.
    return Object.assign(Object.create(run), {
      positions: run.positions.map((position) => ({ ...position })),
    });
  };
  return font;
}
