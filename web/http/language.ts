import { catalogues, DEFAULT_LANGUAGE } from "@/lib/i18n/languages.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { readCookie, setCookie } from "./cookies.ts";
import type { Ctx } from "./define.ts";

const COOKIE = "usher_lang";
const COOKIE_SECONDS = 365 * 86_400;
/** Browsers send few different headers, but anybody can make up more. */
const MAX_REMEMBERED = 1_000;
const MAX_HEADER_LENGTH = 200;

/** The language that a page's address asks for with `?lang=`, if there is a catalogue for it. */
export function askedLanguage(ctx: Ctx): string | undefined {
  if (!ctx.req.url.includes("lang=")) return undefined;
  return catalogues.nearest(ctx.url.searchParams.get("lang") ?? "");
}

/** An answer that sets a cookie is for one visitor alone, whatever it would have been without. */
export function rememberLanguage(ctx: Ctx, response: Response, language: string): void {
  setCookie(ctx, response, { name: COOKIE, value: language, path: "/", maxAgeSeconds: COOKIE_SECONDS });
  response.headers.set("cache-control", "no-store");
}

/** Picks a request's translator: by what its address asked for, then its cookie, then Accept-Language. */
export function createLanguageChoice(venueLocale: string): (request: Request, asked?: string) => Translator {
  const byHeader = new Map<string, Translator>();
  return (request, asked) => {
    const cookie = asked ?? readCookie(request, COOKIE);
    const chosen = cookie && catalogues.nearest(cookie);
    if (chosen) return catalogues.translator(chosen, venueLocale);
    const header = request.headers.get("accept-language")?.slice(0, MAX_HEADER_LENGTH) ?? "";
    let t = byHeader.get(header);
    if (!t) {
      if (byHeader.size >= MAX_REMEMBERED) byHeader.clear();
      const language = acceptedTags(header).map((tag) => catalogues.nearest(tag)).find(Boolean);
      byHeader.set(header, t = catalogues.translator(language ?? DEFAULT_LANGUAGE, venueLocale));
    }
    return t;
  };
}

/** Most wanted first. */
function acceptedTags(header: string): string[] {
  return header.split(",")
    .map((item) => item.split(/;\s*q=/i))
    .map(([tag, weight = "1"]) => ({ tag: tag.trim(), weight: Number(weight) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ tag }) => tag);
}
