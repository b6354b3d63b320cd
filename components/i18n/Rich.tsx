import type { ComponentChildren, JSX } from "preact";
import type { Message } from "@/lib/i18n/message.ts";
import { useWords } from "./words.tsx";

interface RichProps {
  /** Such as msg("You accept our <link>terms</link>."). Tags do not nest. */
  text: Message;
  tags: Record<string, (inside: string) => ComponentChildren>;
}

/** One sentence with markup in it, so that a translation can put the marked words anywhere. */
export function Rich({ text, tags }: RichProps): JSX.Element {
  const outline = useWords().outline(text);
  const parts = outline.text.split(/<(\w+)>(.*?)<\/\1>/s);
  return (
    <>
      {parts.map((part, index) =>
        index % 3 === 0
          ? outline.fill(part)
          : index % 3 === 1
          ? tags[part](outline.fill(parts[index + 1]))
          : null
      )}
    </>
  );
}
