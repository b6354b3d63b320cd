import type { Translator } from "@/lib/i18n/translator.ts";
import type { JSX } from "preact";
import type { Brand } from "@/lib/brand/brand.ts";
import { Document } from "./Document.tsx";
import { Frame } from "./Frame.tsx";

interface ErrorPageProps {
  t: Translator;
  brand: Brand;
  status: number;
  message: string;
  back: { href: string; label: string };
}

const TITLES: Record<number, string> = {
  403: "Not allowed",
  404: "Page not found",
  410: "No longer available",
  413: "Too large",
  429: "Too many requests",
  500: "Something went wrong",
  503: "Back in a moment",
};

/** A whole document that needs no database, so it works when nothing else does. */
export function ErrorPage({ t, brand, status, message, back }: ErrorPageProps): JSX.Element {
  const title = TITLES[status] ?? "That did not work";
  return (
    <Document t={t} brand={brand} title={title}>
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
