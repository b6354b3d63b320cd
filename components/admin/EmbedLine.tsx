import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import CopyButton from "@/islands/CopyButton.tsx";

/** The line of HTML that lists one show's dates on another site, or without a show what is on. */
export function EmbedLine({ baseUrl, showSlug }: { baseUrl: string; showSlug?: string }): JSX.Element {
  const t = useWords();
  const [attribute, path] = showSlug ? [` data-show="${showSlug}"`, `/shows/${showSlug}`] : ["", "/"];
  const line = `<script src="${baseUrl}/embed.js"${attribute} async></script>` +
    `<noscript><a href="${baseUrl}${path}">${t("Tickets")}</a></noscript>`;
  return (
    <details class="disclosure">
      <summary>
        {showSlug ? t("List these dates on your own website") : t("List what is on, on your own website")}
      </summary>
      <div class="stack">
        <p>
          {t(
            "Paste this line into a page's HTML, where the list should stand. It keeps itself up to date, and " +
              "takes that page's type, colours and language.",
          )}
        </p>
        <p class="code-block" dir="ltr">
          <code>{line}</code>
        </p>
        <CopyButton text={line} label={t("Copy the line")} doneLabel={t("Copied.")} />
      </div>
    </details>
  );
}
