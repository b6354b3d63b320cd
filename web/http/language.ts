import type { PageLanguages } from "@/components/i18n/LanguageLinks.tsx";
import type { Languages } from "@/lib/i18n/languages.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { readCookie, setCookie } from "./cookies.ts";
import type { Ctx, State } from "./define.ts";
import { isStaffPage } from "./staff_pages.ts";

const COOKIE = "usher_lang";
const COOKIE_SECONDS = 365 * 86_400;
/** Browsers send few different headers, but anybody can make up more. */
const MAX_REMEMBERED = 1_000;
const MAX_HEADER_LENGTH = 200;
/** Which part of a shared page is shown. */
const PLACE_PARAMETERS = ["section", "month"];

/** The language that a page's address asks for with `?lang=`, if it is offered. */
export function askedLanguage(ctx: Ctx): string | undefined {
  if (!ctx.req.url.includes("lang=")) return undefined;
  return ctx.state.services.languages.find(ctx.url.searchParams.get("lang") ?? "");
}

/** An answer that sets a cookie is for one visitor alone, whatever it would have been without. */
export function rememberLanguage(ctx: Ctx, response: Response, language: string): void {
  setCookie(ctx, response, { name: COOKIE, value: language, path: "/", maxAgeSeconds: COOKIE_SECONDS });
  response.headers.set("cache-control", "no-store");
}

/** Picks a request's translator: by what its address asked for, then its cookie, then Accept-Language. */
export function createLanguageChoice(
  languages: Languages,
): (request: Request, route: string, asked?: string) => Translator {
  const byHeader = new Map<string, string>();
  let { version } = languages;

  function accepted(request: Request): string {
    const header = request.headers.get("accept-language")?.slice(0, MAX_HEADER_LENGTH) ?? "";
    if (version !== languages.version || byHeader.size >= MAX_REMEMBERED) byHeader.clear();
    version = languages.version;
    let language = byHeader.get(header);
    if (!language) {
      language = languages.choose(acceptedTags(header).find((tag) => languages.find(tag)));
      byHeader.set(header, language);
    }
    return language;
  }

  return (request, route, asked) => {
    const cookie = asked ?? readCookie(request, COOKIE);
    const language = (cookie && languages.find(cookie)) || accepted(request);
    return isStaffPage(route) ? languages.staffTranslator(language) : languages.translator(language);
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

/** A shared page keeps only what its key in the cache has too, and so nothing of whoever asked for it first. */
export function pageLanguages({ services, sharedKey }: State, url: URL, route: string | null): PageLanguages {
  const { offered } = services.languages;
  if (offered.length < 2 || isStaffPage(route ?? "")) return { offered, query: null };
  const kept = [...url.searchParams].filter(([name, value]) =>
    sharedKey ? PLACE_PARAMETERS.includes(name) && sharedKey.split("/").includes(value) : name !== "lang"
  );
  const publicUrl = sharedKey && services.config.BASE_URL + url.pathname;
  return { offered, query: String(new URLSearchParams(kept)), publicUrl };
}
