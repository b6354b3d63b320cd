import type { CompiledMessage } from "@lingui/message-utils/compileMessage";
import { parseMessage } from "./syntax.ts";
import { createTranslator } from "./translator.ts";

/** Several times the source's messages. Only a bug that passes users' text as an id could get there. */
const MAX_COMPILED = 20_000;

const compiled = new Map<string, CompiledMessage>();

/** An id is its own English wording, so English needs no catalogue. A faulty one is shown as it is. */
export function compileEnglish(id: string): CompiledMessage {
  let tokens = compiled.get(id);
  if (tokens) return tokens;
  try {
    tokens = parseMessage(id).tokens;
  } catch {
    tokens = [id];
  }
  if (compiled.size < MAX_COMPILED) compiled.set(id, tokens);
  return tokens;
}

/** For the log, the commands and whatever else programs and operators read. */
export const english = createTranslator({ language: "en", locale: "en-GB" }, compileEnglish);
