// Shared with the browser.
import type { CompiledMessage } from "@lingui/message-utils/compileMessage";
import type { Value, Values } from "./message.ts";

/** The branches of a plural or a select. */
export type Choices = Record<string, CompiledMessage> & { offset?: number };

/** Intl takes about a microsecond a call, and most counts are small. */
const REMEMBERED_BELOW = 256;

/** Runs compiled ICU messages: placeholders, `number`, `plural`, `selectordinal` and `select`. */
export class Formatter {
  readonly number: (value: number) => string;
  readonly #cardinal: (value: number) => string;
  readonly #ordinal: (value: number) => string;

  constructor(language: string) {
    const numbers = new Intl.NumberFormat(language);
    const cardinals = new Intl.PluralRules(language);
    const ordinals = new Intl.PluralRules(language, { type: "ordinal" });
    this.number = remembering((value) => numbers.format(value));
    this.#cardinal = remembering((value) => cardinals.select(value));
    this.#ordinal = remembering((value) => ordinals.select(value));
  }

  /** `show` writes every value but a number. `count` is what "#" stands for. */
  format(tokens: CompiledMessage, values: Values, show: (value: Value) => string, count?: number): string {
    let text = "";
    for (const token of tokens) {
      if (typeof token === "string") {
        text += token === "#" && count !== undefined ? this.number(count) : token;
        continue;
      }
      const value = values[token[0]] ?? "";
      const type = token[1];
      const choices = token[2] as Choices;
      if (!type) text += typeof value === "number" ? value : show(value);
      else if (type === "number") text += this.number(Number(value));
      else if (type === "select") {
        const choice = choices[String(value)];
        text += this.format(Array.isArray(choice) ? choice : choices.other, values, show, count);
      } else {
        const rest = Number(value) - (choices.offset ?? 0);
        const form = type === "plural" ? this.#cardinal(rest) : this.#ordinal(rest);
        text += this.format(choices[Number(value)] ?? choices[form] ?? choices.other, values, show, rest);
      }
    }
    return text;
  }
}

function remembering(work: (value: number) => string): (value: number) => string {
  const known = new Array<string | undefined>(REMEMBERED_BELOW);
  return (value) =>
    Number.isInteger(value) && value >= 0 && value < REMEMBERED_BELOW
      ? known[value] ??= work(value)
      : work(value);
}
