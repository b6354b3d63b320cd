import { compileMessage } from "@lingui/message-utils/compileMessage";
import { createTranslator } from "./translator.ts";

/** For the log, the commands and whatever else programs and operators read. It needs no catalogue. */
export const english = createTranslator("en", "en-GB", compileMessage);
