/** The headings of one kind of table. Each list is of words with spaces between; `_` joins a phrase. */
export interface Headings<Column extends string> {
  sure: Record<Column, string>;
  /** Words that mean this only where no better heading does, such as "No." */
  possible: Partial<Record<Column, string>>;
  /** What the lines are about. Its words may stand beside any heading, as "seat" does in `seat_row`. */
  subject: Column;
  /** Words that the cells are likely to hold, by which a code page can be told. */
  commonWords: string;
}

export interface Meaning<Column> {
  column: Column;
  /** 0 for a listed heading, 1 for one that is built on it, and 2 for one that only may mean this. */
  rank: number;
  /** Where the heading stands in its list, if it is listed. */
  position?: number;
}

const PLAIN_LETTERS: Record<string, string> = {
  ı: "i",
  ß: "ss",
  ø: "o",
  æ: "ae",
  ł: "l",
  đ: "d",
  ð: "d",
  ة: "ه",
  ى: "ي",
};
/** Words for "number" and "name", which add nothing to a heading. */
const FILLERS = keysOf(
  "number numbers num no nr n nbr name label letter title code numero número numéro nummer numer nro nº nom nome " +
    "nombre naam namn navn nimi nazwa název číslo szám száma numarası numara adı nomor nama номер название رقم " +
    "اسم 番号 名 名称 号 號 编号 編號 号码 號碼 번호 명 이름",
);
const LINKS = /\b(?:of|the|de|du|del|della|di|do|da|la|d)\b(?=.)(?<=\S.*\s\w+)/g;

/** Without capitals or accents. */
export function foldName(name: string): string {
  return name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** One spelling for a word, however it is spaced, accented or punctuated. */
export function keyOf(word: string): string {
  return foldName(word).replace(/[ıßøæłđðةى]/g, (letter) => PLAIN_LETTERS[letter])
    .replace(/(?<!\p{L})ال/gu, "").replace(/[^\p{L}\p{N}]/gu, "");
}

/** The keys of a list of words. Germans without umlauts write "ae" for "ä", and so on. */
export function keysOf(words: string): Set<string> {
  const spellings = words.split(" ").flatMap((
    word,
  ) => [word, word.replace(/[äöü]/g, (vowel) => `${vowel}e`)]);
  return new Set(spellings.map(keyOf));
}

/** Tells what headings mean. */
export class Vocabulary<Column extends string> {
  readonly columns: Column[];
  /** As they are really spelt. */
  readonly words: string[];
  readonly #listed = new Map<string, Meaning<Column>[]>();
  readonly #subject: Column;
  readonly #subjectKeys: Set<string>;

  constructor({ sure, possible, subject, commonWords }: Headings<Column>) {
    this.columns = Object.keys(sure) as Column[];
    this.words = [...Object.values(sure), ...Object.values(possible), commonWords].join(" ").split(/[ _]/);
    for (const [rank, lists] of [[0, sure], [2, possible]] as const) {
      for (const column of this.columns) {
        for (const [position, key] of [...keysOf(lists[column] ?? "")].entries()) {
          if (key) this.#listed.set(key, [...this.#listed.get(key) ?? [], { column, rank, position }]);
        }
      }
    }
    this.#subject = subject;
    this.#subjectKeys = keysOf(sure[subject]);
  }

  /** Best first. */
  meaningsOf(heading: string): Meaning<Column>[] {
    // A unit or a note in brackets, as in "x (m)", does not change the meaning.
    const text = foldName(heading.slice(0, 80)).replace(/(?<=\S.*)[([].*/s, "");
    const key = text.trim() === "#" ? "no" : keyOf(text);
    if (key === "") return [];
    const listed = this.#listed.get(key) ?? this.#builtOn(keyOf(text.replace(LINKS, "")));
    if (listed.length > 0) return listed;
    // One heading in two languages, such as "Rivi / Row" or "排 Row".
    const parts = heading.slice(0, 80).split(/[/|\n()]|(?<=[\u0370-\ud7af])\s*(?=[a-z])/i).filter((part) =>
      part.trim()
    );
    const meanings = parts.length > 1 ? parts.flatMap((part) => this.meaningsOf(part).slice(0, 1)) : [];
    const agree = meanings.length > 0 && meanings.every(({ column }) => column === meanings[0].column);
    return agree ? [{ column: meanings[0].column, rank: Math.max(1, meanings[0].rank) }] : [];
  }

  /** How much a line looks like a header: its different headings, less its numbers. */
  score(cells: string[]): number {
    const columns = cells.slice(0, 100).map((cell) => this.meaningsOf(cell)[0]).filter((meaning) =>
      meaning?.rank < 2
    );
    return new Set(columns.map(({ column }) => column)).size -
      cells.filter((cell) => /^\d+$/.test(cell)).length;
  }

  #builtOn(key: string): Meaning<Column>[] {
    const bare = [key, ...without(key, FILLERS)];
    const qualified = bare.flatMap((word) => without(word, this.#subjectKeys))
      .filter((word) => this.#listed.get(word)?.[0].column !== this.#subject);
    for (const [words, rank] of [[bare, 1], [qualified, 1], [without(key, ["id"]), 2]] as const) {
      // Compounds take a linking letter, as in "Reihennummer".
      const found = words.flatMap((word) =>
        this.#listed.get(word) ?? this.#listed.get(word.replace(/(?<=.{4})[ns]$/, "")) ?? []
      )
        .filter((meaning) => meaning.rank === 0);
      if (found.length > 0) return [{ column: found[0].column, rank }];
    }
    return [];
  }
}

/** What is left of a key when one of these is taken from either end. A single Latin letter is no evidence. */
function without(key: string, affixes: Iterable<string>): string[] {
  return [...affixes].flatMap((affix) =>
    [
      ...key.endsWith(affix) ? [key.slice(0, -affix.length)] : [],
      ...key.startsWith(affix) ? [key.slice(affix.length)] : [],
    ].filter((rest) => rest !== "" && (affix.length > 2 || rest.length > 2 || /\P{ASCII}/u.test(rest)))
  );
}
