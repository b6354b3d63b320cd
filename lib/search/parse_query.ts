import type { Tx } from "@/lib/platform/database.ts";
import { upcoming } from "./conditions.ts";
import { keysFor, likeWords, piecesOf, type SimilarWord, splitsOf } from "./spelling.ts";

/** What was typed, as tsquery texts. `any` decides what is found, and the others how well it fits. */
export interface ParsedQuery {
  any: string;
  /** It is the whole title or the whole artist. */
  name: string;
  whole: string;
  begun: string;
  /** Each word is within one slip. */
  near: string;
  inOrder: string;
  inTitle: string;
  inArtist: string;
}

interface Term {
  typed: string;
  splits: string[][];
  alike: SimilarWord[];
}

const MAX_WORDS = 16;
const MAX_RUN_TOGETHER = 40;
const WORDS_A_KEY = 80;
const MAX_ALIKE = 24;
/** With this many events that fit as typed, guesses would only be noise. */
const ENOUGH_AS_TYPED = 5;
/** People add these to names that lack them. */
const OPTIONAL = new Set(["a", "an", "and", "at", "in", "of", "the"]);

/** Null if the text has no words. */
export async function parseQuery(tx: Tx, text: string): Promise<ParsedQuery | null> {
  const [{ words }] = await tx<{ words: string[] }[]>`select search_words(${text}) as words`;
  if (words.length === 0) return null;
  const all = words.slice(0, MAX_WORDS);
  const needed = all.every((word) => OPTIONAL.has(word)) ? all : all.filter((word) => !OPTIONAL.has(word));
  const joined = words.join("");
  const respaced = words.length > 1 && joined.length <= MAX_RUN_TOGETHER ? [joined] : [];
  const whole = needed.map((word) => lexeme(word)).join(" & ");
  const begun = needed.map((word) => lexeme(word, "*")).join(" & ");

  const [known, fits] = await Promise.all([
    knownWords(tx, [...all, ...respaced].flatMap(piecesOf)),
    fitsAsTyped(tx, whole, begun),
  ]);
  const similar = fits ? [] : await similarWords(tx, needed.flatMap(keysFor));
  const termOf = (typed: string): Term => ({
    typed,
    splits: splitsOf(typed, known),
    alike: needed.includes(typed) ? likeWords(typed, similar).slice(0, MAX_ALIKE) : [],
  });
  const terms = all.map(termOf);
  const required = terms.filter(({ typed }) => needed.includes(typed));
  const together = respaced.map(termOf);
  const matching = (list: Term[], operator: string, weight = ""): string =>
    [list, ...together.map((term) => [term])]
      .map((way) => `(${way.map((term) => anyForm(term, weight)).join(operator)})`).join(" | ");
  return {
    any: matching(required, " & "),
    name: lexeme(`=${[...joined].slice(0, 200).join("")}`),
    whole,
    begun,
    near: required.map(nearForm).join(" & "),
    inOrder: matching(terms, " <-> "),
    inTitle: matching(required, " & ", "A"),
    inArtist: matching(required, " & ", "B"),
  };
}

/** search_words leaves no quote or backslash in a word. */
function lexeme(word: string, flags = ""): string {
  return `'${word}'${flags && `:${flags}`}`;
}

function anyForm({ typed, splits, alike }: Term, weight: string): string {
  const forms = [
    lexeme(typed, `*${weight}`),
    ...alike.filter(({ word }) => !word.startsWith(typed)).map(({ word }) => lexeme(word, weight)),
    ...splits.map((split) =>
      split.map((word, index) =>
        lexeme(word, index === split.length - 1 && word.length > 1 ? `*${weight}` : weight)
      )
        .join(" <-> ")
    ),
  ];
  return `(${forms.join(" | ")})`;
}

function nearForm({ typed, splits, alike }: Term): string {
  const forms = [[typed], ...splits, ...alike.filter(({ slips }) => slips <= 1).map(({ word }) => [word])];
  return `(${forms.map((words) => words.map((word) => lexeme(word)).join(" <-> ")).join(" | ")})`;
}

async function fitsAsTyped(tx: Tx, whole: string, begun: string): Promise<boolean> {
  const [{ fits }] = await tx<{ fits: boolean }[]>`
    select exists (select from search_entries where words @@ ${whole}::text::tsquery and ${upcoming(tx)})
      or exists (
        select from search_entries where words @@ ${begun}::text::tsquery and ${upcoming(tx)}
        offset ${ENOUGH_AS_TYPED - 1}
      ) as fits`;
  return fits;
}

async function knownWords(tx: Tx, pieces: string[]): Promise<Set<string>> {
  const rows = await tx<{ word: string }[]>`
    select word from unnest(${[...new Set(pieces)]}::text[]) as piece,
      lateral (select word from search_spellings where key = piece and word = piece limit 1) as known`;
  return new Set(rows.map(({ word }) => word));
}

async function similarWords(tx: Tx, keys: string[]): Promise<string[]> {
  const rows = await tx<{ word: string }[]>`
    select distinct word from unnest(${[...new Set(keys)]}::text[]) as start, lateral (
      select word from search_spellings where key >= start and key < start || chr(1114111)
      order by key, word limit ${WORDS_A_KEY}
    ) as alike`;
  return rows.map(({ word }) => word);
}
