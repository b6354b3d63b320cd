import { createContext, type FunctionComponent } from "preact";
import { useContext, useMemo } from "preact/hooks";
import type { IslandWords } from "@/lib/i18n/island_words.ts";
import { createTranslator, type Translator } from "@/lib/i18n/translator.ts";

export const Words = createContext<Translator | null>(null);

/** The translator of the page or the island that is being rendered. */
export function useWords(): Translator {
  const t = useContext(Words);
  if (!t) throw new Error("Text was rendered outside a Document or an island made by withWords.");
  return t;
}

/** Makes an island of a component. Its page passes `words={islandWords(t, "Name")}`. */
export function withWords<Props extends object>(
  Inner: FunctionComponent<Props>,
): FunctionComponent<Props & { words: IslandWords }> {
  return function Island(props) {
    const { words } = props;
    const t = useMemo(() => createTranslator(words, (id) => words.messages[id]), [words]);
    return (
      <Words.Provider value={t}>
        <Inner {...props} />
      </Words.Provider>
    );
  };
}
