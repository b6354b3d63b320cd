import { msg } from "@/lib/i18n/message.ts";

/** Each has its page size in static/paper/, since a stylesheet cannot choose one by class in every browser. */
export const PAPERS = {
  a4: msg("A4 sheets"),
  roll: msg("80 mm roll"),
  stock: msg("Ticket stock, 5.5 × 2 in"),
};

export type Paper = keyof typeof PAPERS;

export function isPaper(name?: string | null): name is Paper {
  return Object.hasOwn(PAPERS, name ?? "");
}
