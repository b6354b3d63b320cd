import { createRequire } from "node:module";
import { type Font, openFont } from "./font_file.ts";

export type Face = "regular" | "bold" | "display";

/** A Noto family is many files, each for some ranges of characters. */
interface Slice {
  path: string;
  ranges: number[][];
}

const DEJAVU = "dejavu-fonts-ttf/ttf/DejaVu";
/** For Latin, Greek and Cyrillic, and for digits, punctuation and symbols in any text. */
const FACES: Record<Face, string[]> = {
  regular: [`${DEJAVU}Sans.ttf`],
  bold: [`${DEJAVU}Sans-Bold.ttf`, `${DEJAVU}Sans.ttf`],
  display: [`${DEJAVU}Serif-Bold.ttf`, `${DEJAVU}Sans-Bold.ttf`, `${DEJAVU}Sans.ttf`],
};
const WEIGHTS: Record<Face, number> = { regular: 400, bold: 700, display: 700 };

/** By their names in Unicode. Each has its package in package.json. */
const SCRIPTS = [
  "Arabic Armenian Bengali Devanagari Ethiopic Georgian Gujarati Gurmukhi Hebrew Kannada Khmer Lao",
  "Malayalam Myanmar Oriya Sinhala Tamil Telugu Thaana Thai Tibetan",
].join(" ").split(" ").map((script) => ({
  family: `${script === "Tibetan" ? "serif" : "sans"}-${script.toLowerCase()}`,
  letter: new RegExp(`^\\p{sc=${script}}`, "u"),
  sign: new RegExp(`^\\p{scx=${script}}`, "u"),
}));
const EAST_ASIAN: Record<string, string> = {
  Hans: "sans-sc",
  Hant: "sans-tc",
  Jpan: "sans-jp",
  Kore: "sans-kr",
};
const EMOJI =
  /^\p{Emoji_Presentation}|^\p{Emoji}[\ufe0f\u20e3\p{Emoji_Modifier}]|^\p{Extended_Pictographic}\u200d./u;
const SHARED_SIGN = /^[\p{sc=Common}\p{sc=Inherited}]/u;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

const require = createRequire(import.meta.url);
const slices = new Map<string, Slice[]>();
const graphemes = new Intl.Segmenter();

/** The font for each UTF-16 unit of a paragraph. A letter and its marks share one, and so does a joined emoji. */
export function chooseFonts(paragraph: string, face: Face, language: string): Font[] {
  const plain = openFont(FACES[face][0]);
  const chosen: Font[] = Array(paragraph.length).fill(plain);
  if (/^[ -~]*$/.test(paragraph)) return chosen;

  let eastAsian: string[] | undefined;
  function* candidates(grapheme: string, before: Font | undefined): Generator<Font> {
    const noto = (family: string): Generator<Font> => notoFonts(family, grapheme, WEIGHTS[face]);
    if (EMOJI.test(grapheme)) yield* noto("emoji");
    // A danda or an Arabic comma belongs with the word that it follows.
    if (before && grapheme > "\u05ff" && SHARED_SIGN.test(grapheme)) yield before;
    for (const { family, letter } of SCRIPTS) if (letter.test(grapheme)) yield* noto(family);
    for (const path of FACES[face]) yield openFont(path);
    for (const { family, sign } of SCRIPTS) if (sign.test(grapheme)) yield* noto(family);
    for (const family of eastAsian ??= eastAsianFamilies(paragraph, language)) yield* noto(family);
    yield* noto("emoji");
  }
  for (const { segment, index } of graphemes.segment(paragraph)) {
    const needed = codePointsOf(segment.replace(INVISIBLE, ""));
    const covering = (codePoints: number[]): Font | undefined =>
      candidates(segment, chosen[index - 1]).find((font) => codePoints.every((point) => font.has(point)));
    chosen.fill(covering(needed) ?? covering(needed.slice(0, 1)) ?? plain, index, index + segment.length);
  }
  return chosen;
}

/** The four draw the same Han characters differently. The likeliest that has them all comes first. */
function eastAsianFamilies(paragraph: string, language: string): string[] {
  const script = /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(paragraph)
    ? "Jpan"
    : /\p{sc=Hangul}/u.test(paragraph)
    ? "Kore"
    : new Intl.Locale(language).maximize().script!;
  const families = [...new Set([EAST_ASIAN[script] ?? EAST_ASIAN.Hans, ...Object.values(EAST_ASIAN)])];
  const han = [...new Set(codePointsOf(paragraph.replace(/\P{sc=Han}/gu, "")))];
  const whole = families.find((family) =>
    han.every((point) => slicesOf(family).some((slice) => holds(slice, point)))
  );
  return whole ? [whole, ...families] : families;
}

/** Opens only the files that list the grapheme's first character, and first those that list all of it. */
function* notoFonts(family: string, grapheme: string, weight: number): Generator<Font> {
  const codePoints = codePointsOf(grapheme);
  const listed = (slice: Slice): number => codePoints.filter((point) => holds(slice, point)).length;
  const found = slicesOf(family).filter((slice) => holds(slice, codePoints[0]));
  // Bold strokes would fill in an emoji.
  for (const { path } of found.sort((a, b) => listed(b) - listed(a))) {
    yield openFont(path, family === "emoji" ? WEIGHTS.regular : weight);
  }
}

function slicesOf(family: string): Slice[] {
  if (!slices.has(family)) {
    const folder = `@fontsource-variable/noto-${family}`;
    const listed: Record<string, string> = require(`${folder}/unicode.json`);
    // As in the family's stylesheet, a later file goes before an earlier one.
    const all = Object.entries(listed).reverse().map(([name, ranges]) => ({
      path: `${folder}/files/noto-${family}-${name.replace(/[[\]]/g, "")}-wght-normal.woff2`,
      ranges: ranges.split(",").map((range) => range.slice(2).split("-").map((hex) => parseInt(hex, 16))),
    }));
    slices.set(family, all);
  }
  return slices.get(family)!;
}

function holds({ ranges }: Slice, codePoint: number): boolean {
  return ranges.some((range) => codePoint >= range[0] && codePoint <= (range[1] ?? range[0]));
}

function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0)!);
}
