import { list, type Message, msg } from "@/lib/i18n/message.ts";
import { FileError, quote } from "./file_error.ts";
import type { Answers, Choice, Question, Sample } from "./question.ts";
import { Warnings } from "./warnings.ts";

/**
 * One reading of one file. A doubt does not stop it: it goes on with the likeliest answer, so that staff can
 * see where that leads, and whoever began it must not use the result while a question is open.
 */
export class Reading {
  readonly warnings = new Warnings();
  sample?: Sample;
  readonly #questions = new Map<string, Question>();
  #percent = 0;

  constructor(
    private readonly answers: Answers = {},
    private readonly onProgress?: (percent: number) => void,
  ) {}

  get questions(): Question[] {
    return [...this.#questions.values()];
  }

  answerTo(option: string): string | undefined {
    return Object.hasOwn(this.answers, option) ? this.answers[option] : undefined;
  }

  /** Where the file leaves a real doubt. */
  ask(option: string, text: Message, assumed: string, choices?: Choice[]): string {
    return this.decide({ option, text, choices, value: assumed, open: true });
  }

  /** Where the reader is sure enough, but staff may know better. */
  offer(option: string, text: Message, assumed: string, choices?: Choice[]): string {
    return this.decide({ option, text, choices, value: assumed, open: false });
  }

  decide(question: Question): string {
    const { option, choices } = question;
    const answer = this.answerTo(option);
    const isValid = answer !== undefined && (!choices || choices.some(({ value }) => value === answer));
    if (!this.#questions.get(option)?.open) {
      this.#questions.set(option, isValid ? { ...question, value: answer, open: false } : question);
    }
    if (answer === undefined || isValid) return answer ?? question.value;
    throw new FileError(msg("The option {option} is {answer}, but must be {choices}.", {
      option: quote(option),
      answer: quote(answer),
      choices: list(choices!.map(({ value }) => quote(value)), "or"),
    }));
  }

  /** Reports being `share` of the way through a step that takes the whole from `from` to `to` per cent. */
  advance(from: number, to: number, share = 1): void {
    const percent = Math.floor(from + (to - from) * share);
    if (percent > this.#percent) this.onProgress?.(this.#percent = percent);
  }
}
