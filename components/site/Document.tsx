import { Words } from "@/components/i18n/words.tsx";
import type { Translator } from "@/lib/i18n/translator.ts";
import { asset } from "fresh/runtime";
import type { ComponentChildren, JSX } from "preact";
import type { Brand } from "@/lib/brand/brand.ts";
import { STYLESHEET } from "./stylesheet.ts";

interface DocumentProps {
  t: Translator;
  brand: Brand;
  title?: string;
  head?: ComponentChildren;
  children: ComponentChildren;
}

export function Document({ t, brand, title, head, children }: DocumentProps): JSX.Element {
  return (
    <html lang={t.language}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title ? `${title} · ${brand.name}` : brand.name}</title>
        <link rel="icon" href={asset("/favicon.svg")} />
        <link rel="stylesheet" href={STYLESHEET.href} />
        {brand.version > 0 && <link rel="stylesheet" href={`/brand.css?v=${brand.version}`} />}
        <Words.Provider value={t}>{head}</Words.Provider>
      </head>
      <body>
        <Words.Provider value={t}>{children}</Words.Provider>
      </body>
    </html>
  );
}
