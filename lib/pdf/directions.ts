import bidiFactory from "bidi-js";

/** Levels of the Unicode bidirectional algorithm: an odd one runs from right to left. */
export interface Directions {
  base: number;
  /** One for each UTF-16 unit. */
  levels: number[];
}

const bidi = (bidiFactory as unknown as typeof bidiFactory.default)();
const STAND_INS: Record<string, string> = { L: "a", R: "\u05d0", AL: "\u0627", NSM: "\u0301", BN: "\u200d" };

/** A paragraph runs the way of its first letter. */
export function directionsOf(paragraph: string): Directions {
  // bidi-js takes each half of a surrogate pair, and so every emoji, for a Latin letter.
  const basic = paragraph.replace(
    /[^\0-\uffff]/gu,
    (character) => (STAND_INS[bidi.getBidiCharTypeName(character)] ?? "!").repeat(2),
  );
  const { levels, paragraphs } = bidi.getEmbeddingLevels(basic);
  return { base: paragraphs[0]?.level ?? 0, levels: [...levels] };
}

/** The runs of one line, from left to right. */
export function inVisualOrder<Run extends { level: number }>(runs: Run[], level = 1): Run[] {
  const ordered: Run[] = [];
  for (let start = 0, end = 0; start < runs.length; start = end) {
    while (runs[end]?.level >= level) end++;
    if (end === start) ordered.push(runs[end++]);
    else ordered.push(...inVisualOrder(runs.slice(start, end), level + 1).reverse());
  }
  return ordered;
}
