import { AlternateLinks, Offered, type PageLanguages } from "@/components/i18n/LanguageLinks.tsx";
import { Words } from "@/components/i18n/words.tsx";
import type { Translator } from "@/lib/i18n/translator.ts";
import { asset } from "fresh/runtime";
import type { ComponentChildren, JSX } from "preact";
import type { Brand } from "@/lib/brand/brand.ts";
import { STYLESHEET } from "./stylesheet.ts";

interface DocumentProps {
  t: Translator;
  brand: Brand;
  languages: PageLanguages;
  title?: string;
  head?: ComponentChildren;
  children: ComponentChildren;
}

export function Document({ t, brand, languages, title, head, children }: DocumentProps): JSX.Element {
  const inLanguage = (content: ComponentChildren): JSX.Element => (
    <Words.Provider value={t}>
      <Offered.Provider value={languages}>{content}</Offered.Provider>
    </Words.Provider>
  );
  return (
    <html lang={t.language} dir={t.direction === "rtl" ? "rtl" : undefined}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title ? `${title} · ${brand.name}` : brand.name}</title>
        <link rel="icon" href={asset("/favicon.svg")} />
        <link rel="stylesheet" href={STYLESHEET.href} />
        {brand.version > 0 && <link rel="stylesheet" href={`/brand.css?v=${brand.version}`} />}
        {inLanguage(head)}
        {inLanguage(<AlternateLinks />)}
      </head>
      <body>
        {inLanguage(children)}
      </body>
    </html>
  );
}
