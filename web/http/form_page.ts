import { page } from "fresh";
import { msg } from "@/lib/i18n/message.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import type { Form } from "./body.ts";
import { answerTo } from "./problem.ts";

/** What a form shows: nothing at first, and after a refusal what was typed and what was wrong with it. */
export interface FormState {
  values: Record<string, string>;
  refusal?: Refusal;
}

export const EMPTY_FORM: FormState = { values: {} };

/** The answer of `work`, or else the page again, with the data that `again` makes from the refusal. */
export async function orPageAgain<Answer, Data>(
  work: () => Promise<Answer>,
  again: (refusal: Refusal) => Data | Promise<Data>,
): Promise<Answer | ReturnType<typeof page<Data>>> {
  const result = await orRefusal(work);
  return result instanceof Refusal ? page(await again(result), answerTo(result)) : result;
}

/** Of a form with several buttons, the work of the one that was pressed. */
export function byIntent<Work>({ values: { intent } }: Form, works: Record<string, Work>): Work {
  if (Object.hasOwn(works, intent)) return works[intent];
  throw new Refusal(
    "invalid",
    "invalid_input",
    msg("The form could not be read. Reload the page and try again."),
  );
}
