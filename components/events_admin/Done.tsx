import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Message } from "@/lib/i18n/message.ts";

/** Confirms what the redirect's `?done=` says has happened. Only the page's own words are ever shown. */
export function Done({ url, messages }: { url: URL; messages: Record<string, Message> }): JSX.Element | null {
  const t = useWords();
  const done = url.searchParams.get("done") ?? "";
  return Object.hasOwn(messages, done) ? <Notice tone="success">{t(messages[done])}</Notice> : null;
}
