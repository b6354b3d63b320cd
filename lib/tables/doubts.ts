import { list, type Message, msg, sentences } from "@/lib/i18n/message.ts";
import { fieldRefusal, type Refusal } from "@/lib/platform/refusal.ts";
import { asParameter, type Question } from "./question.ts";

/** An option as its asker would write it, such as `--step 2`. */
export type Spell = (name: string, value: string) => string;

const MAX_NAMED_CHOICES = 4;

/** For a command or a program, which cannot be asked: names each doubt, and the option that settles it. */
export function inDoubt(
  code: string,
  field: string,
  questions: Question[],
  problem: Message | undefined,
  spell: Spell,
): Refusal {
  const texts = questions.map(({ option, text, value, choices }) => {
    const spelt = (value: string): string => spell(...asParameter(option, value));
    const offered = choices?.slice(0, MAX_NAMED_CHOICES)
      .map(({ value, label }) => msg("{option} for “{label}”", { option: spelt(value), label }));
    return sentences(
      text,
      offered
        ? msg("Answer with {options}.", { options: list(offered, "or") })
        : msg("Answer with {option}, changed as needed.", { option: spelt(value) }),
    );
  });
  const doubts = questions.map(({ option, value, choices }) => ({
    option: asParameter(option, value)[0],
    likeliest: asParameter(option, value)[1],
    choices: choices?.map(({ value }) => asParameter(option, value)[1]),
  }));
  const text = sentences(...texts, problem && msg("As it reads so far: {problem}", { problem }));
  return fieldRefusal("invalid", code, field, text, { doubts });
}
