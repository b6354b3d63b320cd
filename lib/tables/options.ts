import { msg } from "@/lib/i18n/message.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import type { Answers } from "./question.ts";

/** The answers that any table may need, with their help. */
export const TABLE_OPTIONS = {
  header: "The number of the line with the headings, or none",
  encoding: "A code page, such as windows-1250 or shift_jis",
  separator: "comma, semicolon, tab, bar, wide-comma or space",
};

/**
 * The answers in a command's options or a call's parameters. `valuesOf` gives every value that an option was given.
 * One whose help starts like `WORD=` is answered once for each of several things.
 */
export function readOptions<Option extends string>(
  options: Record<Option, string>,
  valuesOf: (option: Option) => string[],
): Answers {
  const answers = (Object.keys(options) as Option[]).flatMap((option) =>
    valuesOf(option).map((value) => {
      if (!/^[A-Z]+=/.test(options[option])) return [option, value];
      const [, thing, answer] = /^(.+?)=(.+)$/s.exec(value) ?? [];
      if (thing) return [`${option}:${thing}`, answer];
      throw invalidField(option, msg("Give {option} as two things with = between them.", { option }));
    })
  );
  return Object.fromEntries(answers);
}
