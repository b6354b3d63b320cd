/** Words that say what kind of thing follows, as in "Row C". */
const LABELS =
  /^(?:section|sec|zone|block|row|seat|no|nr|bereich|reihe|platz|sitz|rang|rangee|place|siege|fila|asiento|posto|rij|stoel|rivi|paikka)\b\.? *(?=.*[\p{L}\d])/u;

/** A name's words, without case, accents, punctuation or leading zeros. */
export function wordsOf(name: string): string[] {
  return (plain(name).match(/\p{L}+|\d+/gu) ?? []).map((word) => word.replace(/^0+(?=\d)/, ""));
}

/** The same for all spellings of a name. */
export function folded(name: string): string {
  return wordsOf(name).join(" ").replace(/(?<=\D) | (?=\D)/g, "") || name;
}

/** `folded`, and the same with "Row" or "Seat" in front of it or without. */
export function foldedLabel(name: string): string {
  return /^(?:[1-9]\d*|[A-Z])?$/.test(name) ? name.toLowerCase() : folded(plain(name).replace(LABELS, ""));
}

function plain(name: string): string {
  return name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss");
}

/** For a function of names, of which a file has few and repeats them often. */
export function remembering<Result>(find: (name: string) => Result): (name: string) => Result {
  const known = new Map<string, Result>();
  return (name) => known.has(name) ? known.get(name)! : known.set(name, find(name)).get(name)!;
}
