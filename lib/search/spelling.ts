// What a typed word may have been meant as. The keys are those of the table search_spellings.

/** A long word is also looked up by its head, which finds it when a second slip comes later. */
const HEAD_LENGTH = 6;
/** A shorter beginning with a slip in it could be the start of too many words. */
const MIN_BEGINNING = 5;
const MAX_SPLITS = 4;
const MAX_SPLIT_STEPS = 200;

/** How many slips a word of this length may hold and still mean something. Numbers must be right. */
function allowedSlips(typed: string): number {
  return typed.length < 4 || /\d/.test(typed) ? 0 : typed.length < 8 ? 1 : 2;
}

/** The beginnings of the keys under which words like this one are stored. */
export function keysFor(typed: string): string[] {
  if (typed.length < 3) return [];
  if (allowedSlips(typed) === 0) return [typed];
  const letters = [...typed];
  return (allowedSlips(typed) === 2 ? [letters, letters.slice(0, HEAD_LENGTH)] : [letters])
    .flatMap((word) => [word, ...word.map((_, index) => word.toSpliced(index, 1))])
    .map((word) => word.join(""));
}

/** The slips (a letter wrong, missing, extra, or swapped with the next) from `typed` to each beginning of `word`. */
function slipsToBeginnings(typed: string, word: string): number[] {
  let twoAbove: number[] = [];
  let above = Array.from({ length: word.length + 1 }, (_, index) => index);
  for (let i = 1; i <= typed.length; i++) {
    const row = [i];
    for (let j = 1; j <= word.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(typed[i - 1] !== word[j - 1]));
      if (i > 1 && j > 1 && typed[i - 1] === word[j - 2] && typed[i - 2] === word[j - 1]) {
        row[j] = Math.min(row[j], twoAbove[j - 2] + 1);
      }
    }
    [twoAbove, above] = [above, row];
  }
  return above;
}

export interface SimilarWord {
  word: string;
  /** To the whole of the word. */
  slips: number;
}

/** The known words that `typed` could be, begin or be part of, the closest first. */
export function likeWords(typed: string, known: string[]): SimilarWord[] {
  const allowed = allowedSlips(typed);
  return known.flatMap((word) => {
    const beginnings = slipsToBeginnings(typed, word);
    const slips = beginnings[word.length];
    const begins = typed.length >= MIN_BEGINNING &&
      Math.min(...beginnings.slice(MIN_BEGINNING)) <= Math.min(allowed, 1);
    const within = typed.length >= 3 && !/\d/.test(typed) && word.includes(typed);
    return slips <= allowed || begins || within ? [{ word, slips }] : [];
  }).sort((a, b) => a.slips - b.slips || (a.word < b.word ? -1 : 1));
}

/** Every run of letters in `typed`: the words that it could have been run together from. */
export function piecesOf(typed: string): string[] {
  const letters = [...typed];
  return letters.flatMap((_, start) =>
    letters.slice(start).map((_, extra) => letters.slice(start, start + extra + 1).join(""))
  );
}

/** Ways to cut `typed` into known words, the fewest first. The last piece may be only the beginning of one. */
export function splitsOf(typed: string, known: Set<string>): string[][] {
  const splits: string[][] = [];
  const begun: string[][] = [[]];
  for (let step = 0; step < Math.min(begun.length, MAX_SPLIT_STEPS); step++) {
    const rest = typed.slice(begun[step].join("").length);
    for (let cut = rest.length - 1; cut > 0; cut--) {
      const [word, last] = [rest.slice(0, cut), rest.slice(cut)];
      if (!known.has(word) || /\d$/.test(word) && /^\d/.test(last)) continue;
      begun.push([...begun[step], word]);
      if (known.has(last) || (word.length > 1 && last.length > 1)) splits.push([...begun[step], word, last]);
    }
  }
  const unfinished = (split: string[]): number => Number(!known.has(split.at(-1)!));
  return splits.sort((a, b) => unfinished(a) - unfinished(b)).slice(0, MAX_SPLITS);
}
