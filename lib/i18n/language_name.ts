const names = new Map<string, string>();

/** In the language itself, such as "Deutsch": whoever looks for it may read no other. */
export function languageName(language: string): string {
  let name = names.get(language);
  if (!name) {
    const found = new Intl.DisplayNames(language, { type: "language" }).of(language) ?? language;
    names.set(language, name = found[0].toLocaleUpperCase(language) + found.slice(1));
  }
  return name;
}
