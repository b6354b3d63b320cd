// Shared with the browser.
import type { Joint } from "./message.ts";

type ListJoint = Exclude<Joint, "sentences">;

const OPTIONS: Record<ListJoint, Intl.ListFormatOptions> = {
  and: { type: "conjunction" },
  or: { type: "disjunction" },
  comma: { type: "unit", style: "short" },
};

const BRITISH_LAST: Record<ListJoint, string> = { and: " and ", or: " or ", comma: ", " };

export function createJoiner(locale: string): (items: string[], joint: Joint) => string {
  const formats: Partial<Record<ListJoint, Intl.ListFormat>> = {};
  return (items, joint) => {
    if (joint === "sentences" || items.length < 2) return items.join(" ");
    // As Intl writes en-GB, with no comma before "and", but sooner: most refusals of an on-sale list seats.
    if (locale === "en") {
      let text = items[0];
      for (let index = 1; index < items.length - 1; index++) text += `, ${items[index]}`;
      return text + BRITISH_LAST[joint] + items[items.length - 1];
    }
    return (formats[joint] ??= new Intl.ListFormat(locale, OPTIONS[joint])).format(items);
  };
}
