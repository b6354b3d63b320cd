import { type CompiledMessage, compileMessageOrThrow } from "@lingui/message-utils/compileMessage";
import type { Choices } from "./format.ts";
import { withoutSense } from "./message.ts";

export interface Parsed {
  tokens: CompiledMessage;
  placeholders: string[];
  tags: string[];
}

const CHOICE_TYPES = ["plural", "selectordinal", "select"];

/** Throws for what is not ICU, or not the part of it that `Formatter` runs. */
export function parseMessage(text: string): Parsed {
  const tokens = compileMessageOrThrow(withoutSense(text));
  const placeholders = new Set<string>();
  const tags = new Set<string>();

  function visit(branch: CompiledMessage): void {
    const words = branch.map((token) => typeof token === "string" ? token : " ").join("");
    const unpaired = words.replace(/<(\w+)>(.*?)<\/\1>/gs, (_, tag, inside) => (tags.add(tag), inside));
    const [stray] = /<\/?\w+>/.exec(unpaired) ?? [];
    if (stray) throw new Error(`${stray} has no partner, or is inside another tag`);
    for (const token of branch) {
      if (typeof token === "string") continue;
      const [name, type, format] = token;
      placeholders.add(name);
      if (!type || (type === "number" && !format)) continue;
      if (!CHOICE_TYPES.includes(type)) throw new Error(`{${name}} has a format that is not supported`);
      if (!(format as Choices).other) throw new Error(`{${name}} has no "other" case`);
      Object.values(format as Choices).filter(Array.isArray).forEach(visit);
    }
  }

  visit(tokens);
  return { tokens, placeholders: [...placeholders].sort(), tags: [...tags].sort() };
}

/** Throws unless it is valid, and has the placeholders and tags of its English source. */
export function parseTranslation(source: string, translation: string): CompiledMessage {
  const [english, other] = [parseMessage(source), parseMessage(translation)];
  for (const part of ["placeholders", "tags"] as const) {
    const [wanted, found] = [english[part].join(", "), other[part].join(", ")];
    if (wanted !== found) throw new Error(`its ${part} are [${found}], and must be [${wanted}]`);
  }
  return other.tokens;
}
