import { useLanguages } from "@/components/i18n/LanguageLinks.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import type { JSX } from "preact";

const SUMMARY_LENGTH = 160;

interface LinkPreviewProps {
  url: string;
  siteName: string;
  title: string;
  text: string;
  image?: string;
}

/** What search engines and chats show of a page. */
export function LinkPreview({ url, siteName, title, text, image }: LinkPreviewProps): JSX.Element {
  const summary = [...text.replace(/\s+/g, " ")].slice(0, SUMMARY_LENGTH).join("").trim();
  const { language } = useWords();
  const { offered } = useLanguages();
  // Each language has an address of its own, or search engines would list only one of them.
  const canonical = offered.length > 1 && language !== offered[0] ? `${url}?lang=${language}` : url;
  return (
    <>
      <link rel="canonical" href={canonical} />
      <meta name="description" content={summary} />
      <meta property="og:type" content="website" />
      <meta property="og:site_name" content={siteName} />
      <meta property="og:title" content={title} />
      <meta property="og:description" content={summary} />
      <meta property="og:url" content={url} />
      {image && <meta property="og:image" content={image} />}
      <meta name="twitter:card" content={image ? "summary_large_image" : "summary"} />
    </>
  );
}
