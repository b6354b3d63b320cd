import { LineBreaker } from "linebreak";
import { type Line, type Paragraph, shapeLine } from "./shaping.ts";

export interface WrappedLine extends Line {
  /** The same line, cut short as far as it must be to end in `ellipsis`. */
  shortened: (ellipsis: Paragraph) => Line;
}

/** These are written without spaces, so it takes a dictionary to find their words. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]+/gu;
/** A mark keeps to its letter, and so do a Thai or Lao vowel before it and a consonant stacked under it. */
const INSEPARABLE = /(?<=[\u0e40-\u0e44\u0ec0-\u0ec4\u1039\u17d2\u200d])|(?=\p{M})/uy;
const WITHIN_KOREAN_WORD = /(?<=\p{sc=Hangul})\p{sc=Hangul}/uy;

const words = new Intl.Segmenter("th", { granularity: "word" });
const graphemes = new Intl.Segmenter();

/** Fills lines of `width` ems. It breaks between words, and inside one only if that is wider than a line. */
export function* wrap(paragraph: Paragraph, width: number): Generator<WrappedLine> {
  const { text } = paragraph;
  const whole = shapeLine(paragraph, 0, text.length);
  const advances = new Float64Array(text.length);
  for (const { index, advance } of whole.glyphs) advances[index] += advance;
  let breaks: number[][] | undefined;

  /** The longest line from `start` that fits and ends by `limit`. */
  const fill = (start: number, limit: number, ending?: Paragraph): { line: Line; end: number } => {
    // Letters change their shapes at the end of a line, so the advances only say where to start trying.
    let reach = start;
    for (let used = 0; reach < limit && ((used += advances[reach]) <= width || text[reach] === " ");) reach++;
    for (const ends of breaks ??= [wordEnds(text), graphemeEnds(text), characterEnds(text)]) {
      for (const end of ends.filter((end) => end > start && end <= reach).reverse()) {
        const line = shapeLine(paragraph, start, end, ending);
        if (line.width <= width) return { line, end };
      }
    }
    // One character is wider than the line.
    return {
      line: shapeLine(paragraph, start, start, ending),
      end: breaks[2].find((end) => end > start) ?? limit,
    };
  };

  let next = 0;
  do {
    const start = next;
    const { line, end } = whole.width <= width ? { line: whole, end: text.length } : fill(start, text.length);
    yield { ...line, shortened: (ellipsis) => fill(start, end, ellipsis).line };
    next = end;
  } while (next < text.length);
}

function wordEnds(text: string): number[] {
  const ends = Array.from(new LineBreaker(text), ({ position }) => position)
    .filter((end) => !isAt(WITHIN_KOREAN_WORD, text, end));
  for (const { 0: stretch, index: start } of text.matchAll(UNSPACED)) {
    for (const { index, isWordLike } of words.segment(stretch)) {
      if (index > 0 && isWordLike && !isAt(INSEPARABLE, text, start + index)) ends.push(start + index);
    }
  }
  return ends.sort((a, b) => a - b);
}

function graphemeEnds(text: string): number[] {
  return Array.from(graphemes.segment(text), ({ index, segment }) => index + segment.length)
    .filter((end) => end === text.length || !isAt(INSEPARABLE, text, end));
}

function characterEnds(text: string): number[] {
  return Array.from(text.matchAll(/./gsu), ({ 0: character, index }) => index + character.length);
}

function isAt(sticky: RegExp, text: string, index: number): boolean {
  sticky.lastIndex = index;
  return sticky.test(text);
}
