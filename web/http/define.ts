import type { Translator } from "@/lib/i18n/translator.ts";
import { type Context, createDefine } from "fresh";
import type { ComponentChildren } from "preact";
import type { Brand } from "@/lib/brand/brand.ts";
import type { Services } from "@/lib/services.ts";
import type { Staff } from "@/lib/staff/staff.ts";
import type { UsualHeaders } from "./usual_headers.ts";

export interface State {
  services: Services;
  /** The IPv4 address or IPv6 /64 that limits are counted against. */
  client: string;
  /** In the language of the request. */
  t: Translator;
  /** The default on API routes, which show none. */
  brand: Brand;
  /** Set on the buyers' pages. */
  sellsGiftCards?: boolean;
  /** The headers that the gate gives the answer, where it has none of that name. */
  usualHeaders: UsualHeaders;
  /** An answer that was made with those, and which the gate therefore leaves alone. */
  complete?: Response;
  /** Set under /admin, and for an API call with a token. */
  staff?: Staff;
  /** Set while an answer is made that all visitors will share. */
  sharedKey?: string;
  title?: string;
  /** More for the page's <head>. */
  head?: ComponentChildren;
}

export type Ctx = Context<State>;

export const define = createDefine<State>();
