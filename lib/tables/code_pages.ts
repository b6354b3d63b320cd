import { analyse } from "chardet";
import { Buffer } from "node:buffer";
import { msg, verbatim } from "@/lib/i18n/message.ts";
import { FileError, quote } from "./file_error.ts";
import type { Reading } from "./reading.ts";

/** Of two that give the same text, the earlier is named. */
const CODE_PAGES = (
  "windows-1252 windows-1250 windows-1251 windows-1254 shift_jis gb18030 euc-kr big5 euc-jp windows-1256 " +
  "windows-1257 windows-1253 windows-1255 windows-874 iso-8859-2 koi8-r koi8-u ibm866 iso-8859-5 macintosh"
).split(" ");
const WESTERN = "windows-1252";
const MAX_SAMPLE_CELLS = 400;
const SURE_CONFIDENCE = 80;

/** Controls, box drawing, signs inside a word, a capital after a small letter, and two alphabets in a word. */
const GARBLED =
  /[\p{Cc}\p{Co}\ufffd\u2500-\u259fƒˆ˜¤¦¨¯¸]|\p{L}[‚„†‡‰‹›¡£¥©«¬®±³µ¶¹»¼¾¿”™÷ˇ˘˛˝]+\p{L}|\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}[A-Z]|[a-z][\p{sc=Cyrl}\p{sc=Grek}\p{sc=Arab}\p{sc=Hebr}\p{sc=Thai}]|[\p{sc=Cyrl}\p{sc=Grek}][a-z]|[\u00c0-\u024f]{4}/u;
/** What other code pages look like as Windows-1252, though each letter is one of its own. */
const NOT_WESTERN =
  /[\u00a1-\u00ff]{4}|[ÂÃ][\u00a0-\u00bf]|(?<![A-Za-z\u00c0-\u00ff])[\u00a1-\u00ff]{2,}(?![A-Za-z\u00c0-\u00ff])|[A-Z][À-Þ][ß-ÿ]|(?<![\d.NnMm])[ªº]|(^|, )([\u00a1-\u00ff][@-ÿ]){2,}(,|$)|[ýþðÝÞÐ]|[a-z][¹³¿]|[£¯][a-z]|[øèìù][íáý]|[íá][øèìù]/;

/** Most bytes mean something in each of these, but real names keep to their everyday characters. */
const EVERYDAY: Record<string, RegExp> = {
  "euc-kr": /^(?:[ -~]|[\xa1\xa3\xb0-\xc8][\xa1-\xfe])*$/,
  gb18030: /^(?:[ -~]|[\xa1\xa3\xb0-\xd7][\xa1-\xfe])*$/,
  "euc-jp": /^(?:[ -~]|[\xa1-\xa5\xb0-\xcf][\xa1-\xfe])*$/,
  big5: /^(?:[ -~]|[\xa1\xa4-\xc6][@-~\xa1-\xfe])*$/,
  shift_jis: /^(?:[ -~]|[\x81-\x83\x88-\x98][@-~\x80-\xfc])*$/,
};
/** With fewer characters than these, another script keeps to the same bytes too often by chance. */
const TELLING = { ideographs: 4, hangul: 6, cyrillic: 5 };

interface Candidate {
  name: string;
  text: string;
  /** How many letters of it belong to words that are known. */
  known: number;
  isGarbled: boolean;
  confidence: number;
}

/**
 * The code page of a file that is not Unicode. A table has too little prose for statistics alone, so the
 * words that such a table is likely to hold come first. If neither settles it, staff are asked.
 */
export function chooseCodePage(bytes: Uint8Array, knownWords: string[], reading: Reading): string {
  const sample = foreignCells(bytes);
  const candidates = rank(sample, knownWords);
  const choices = candidates.map(({ name, text }) => ({
    value: name,
    label: verbatim(`${excerpt(text)} (${name})`),
  }));
  const text = msg("The file is not UTF-8. Which of these is spelt right?");
  const answer = reading.answerTo("encoding");
  if (answer !== undefined) {
    const shown = verbatim(`${excerpt(decoderFor(answer).decode(sample))} (${answer})`);
    const isListed = choices.some(({ value }) => value === answer);
    return reading.offer(
      "encoding",
      text,
      answer,
      isListed ? choices : [{ value: answer, label: shown }, ...choices],
    );
  }
  const sure = certainOf(candidates);
  if (!sure) return reading.ask("encoding", text, candidates[0].name, choices);
  const encoding = sure.name.replace(/^w/, "W");
  const accented = sure.text.split(", ").filter((cell) => /(?![a-zA-Z])\p{L}/u.test(cell)).join(", ");
  reading.warnings.add(
    accented
      ? msg("The file is not UTF-8 and was read as {encoding}. Check that accented letters look right", {
        encoding,
      })
      : msg("The file is not UTF-8 and was read as {encoding}. Check that these signs look right", {
        encoding,
      }),
    quote(excerpt(accented || sure.text)),
  );
  return reading.offer("encoding", text, sure.name, choices);
}

/** A few Chinese or Korean characters can be valid UTF-8 by chance, as those of 一楼 are. */
export function onlyLooksLikeUtf8(bytes: Uint8Array, knownWords: string[]): boolean {
  const sample = foreignCells(bytes);
  const words = knownWords.filter((word) => /^[\u4e00-\ud7af]{2,}$/.test(word));
  return !sample.some((byte) => byte >= 0xe0) &&
    ["gb18030", "euc-kr"].some((name) => knownLetters(new TextDecoder(name).decode(sample), words) > 0);
}

function decoderFor(name: string): TextDecoder {
  try {
    return new TextDecoder(name);
  } catch {
    throw new FileError(
      msg('There is no encoding {name}. Give one such as "windows-1250".', { name: quote(name) }),
    );
  }
}

/** Each different cell that is not ASCII. No code page uses these separators as part of a character. */
function foreignCells(bytes: Uint8Array): Buffer {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  const cells = new Set<string>();
  for (const [cell] of text.matchAll(/[^,;\t\r\n"]+/g)) {
    if (cell.length < 2_000 && /[\x80-\xff]/.test(cell) && cells.add(cell).size === MAX_SAMPLE_CELLS) break;
  }
  return Buffer.from([...cells].join(", "), "latin1");
}

function rank(sample: Buffer, knownWords: string[]): Candidate[] {
  const words = [...new Set(knownWords)].filter((word) => /\P{ASCII}/u.test(word));
  const statistics = analyse(sample);
  const byText = new Map<string, Candidate>();
  for (const name of CODE_PAGES) {
    const text = new TextDecoder(name).decode(sample);
    if (byText.has(text) || (text.includes("\ufffd") && name !== WESTERN)) continue;
    byText.set(text, {
      name,
      text,
      known: knownLetters(text.toLowerCase(), words),
      isGarbled: GARBLED.test(text) || EVERYDAY[name]?.test(sample.toString("latin1")) === false ||
        (name === WESTERN && NOT_WESTERN.test(text)),
      confidence: statistics.find((match) => match.name.toLowerCase() === name)?.confidence ?? 0,
    });
  }
  return [...byText.values()].sort((a, b) =>
    b.known - a.known || Number(a.isGarbled) - Number(b.isGarbled) ||
    Number(isLikely(b)) - Number(isLikely(a)) || b.confidence - a.confidence
  );
}

function isLikely({ name, text, isGarbled }: Candidate): boolean {
  return !isGarbled && (name === "windows-1251" ? soundsSlavic(text) : name in EVERYDAY);
}

/** Greek or Hebrew that is read as Cyrillic has too few vowels, or no capitals. */
function soundsSlavic(text: string): boolean {
  const letters = text.match(/[а-яёіїєґ]/gi)?.length ?? 0;
  const vowels = text.match(/[аеёиоуыэюяіїє]/gi)?.length ?? 0;
  return letters >= TELLING.cyrillic && vowels > letters * 0.3 && vowels < letters * 0.62 &&
    /[А-Я][а-я]/.test(text) &&
    !/(?<![а-я])[ъыь]|[бвгджзклмнпрстфхцчшщ]{5}|[ђѓљњќћџѕ]/i.test(text);
}

/** The one code page in which the text is in everyday characters, if there are enough to tell. */
function byScript(candidates: Candidate[]): Candidate | undefined {
  const likely = candidates.filter(isLikely);
  const length = ({ text }: Candidate): number => new Set(text.match(/\P{ASCII}/gu)).size;
  // Hangul's bytes are everyday Chinese too, but Chinese seldom keeps to them.
  const korean = likely.find((candidate) =>
    candidate.name === "euc-kr" && length(candidate) >= TELLING.hangul
  );
  if (korean && likely.every(({ name }) => name !== "shift_jis")) return korean;
  return likely.length === 1 && length(likely[0]) >= TELLING.ideographs ? likely[0] : undefined;
}

function knownLetters(text: string, words: string[]): number {
  const whole = new Set(text.split(/[^\p{L}\p{M}]+/u));
  // A short word turns up by chance inside another, except in the scripts that have thousands of letters.
  const isTelling = (word: string): boolean => word.length >= 5 || /[\u3040-\ud7af]/.test(word);
  return words.filter((word) => isTelling(word) ? text.includes(word) : word.length > 2 && whole.has(word))
    .reduce((sum, word) => sum + word.length, 0);
}

function certainOf(candidates: Candidate[]): Candidate | undefined {
  const [best] = candidates;
  const leaders = candidates.filter(({ known }) => known === best.known);
  const clean = leaders.filter(({ isGarbled }) => !isGarbled);
  if (best.known > 1 && (leaders.length === 1 || clean.length === 1)) return best;
  const western = clean.find(({ name }) => name === WESTERN);
  if (western) return western;
  // Known words have settled the alphabet, and of its code pages only Windows's is in common use.
  const usual = clean.filter(({ name }) => name.startsWith("windows"));
  if (best.known > 1 && usual.length === 1) return usual[0];
  const likely = clean.filter(({ confidence }) => confidence >= SURE_CONFIDENCE);
  return likely.length === 1 ? likely[0] : byScript(clean);
}

function excerpt(text: string): string {
  const shown = [...text.replace(/\p{Cc}/gu, "\ufffd")].slice(0, 30).join("");
  // Half a name would look misread.
  return shown.length < text.length ? shown.replace(/,( [^,]*)?$/, "") : shown;
}
