import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";

/** Confirms what the redirect's `?done=` says has happened. Only the page's own words are ever shown. */
export function Done({ url, messages }: { url: URL; messages: Record<string, string> }): JSX.Element | null {
  const done = url.searchParams.get("done") ?? "";
  return Object.hasOwn(messages, done) ? <Notice tone="success">{messages[done]}</Notice> : null;
}
