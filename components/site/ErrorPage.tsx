import type { JSX } from "preact";
import type { PageLanguages } from "@/components/i18n/LanguageLinks.tsx";
import type { Brand } from "@/lib/brand/brand.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { Document } from "./Document.tsx";
import { Frame } from "./Frame.tsx";

interface ErrorPageProps {
  t: Translator;
  brand: Brand;
  languages: PageLanguages;
  status: number;
  message: string;
  back: { href: string; label: string };
}

const TITLES: Record<number, Message> = {
  403: msg("Not allowed"),
  404: msg("Page not found"),
  410: msg("No longer available"),
  413: msg("Too large"),
  429: msg("Too many requests"),
  500: msg("Something went wrong"),
  503: msg("Back in a moment"),
};

/** A whole document that needs no database, so it works when nothing else does. */
export function ErrorPage({ t, brand, languages, status, message, back }: ErrorPageProps): JSX.Element {
  const title = t(TITLES[status] ?? msg("That did not work"));
  return (
    <Document t={t} brand={brand} languages={languages} title={title}>
      <Frame brand={brand}>
        <div class="narrow stack center">
          <h1>{title}</h1>
          <p class="lead">{message}</p>
          <p>
            <a class="button" href={back.href}>{back.label}</a>
          </p>
        </div>
      </Frame>
    </Document>
  );
}
