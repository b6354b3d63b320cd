import { type Answers, type Asked, reviseAnswers } from "@/lib/tables/question.ts";
import type { Form } from "@/web/http/body.ts";

/** The answers that a ReadingForm leaves. Null if it showed an earlier reading, whose fields meant other things. */
export function readAnswers({ values }: Form, { reading, questions, answers }: Asked): Answers | null {
  if (values.reading !== String(reading)) return null;
  const given = questions.map(({ option, value }, index) => {
    if (option !== "columns") return [option, values[`answer-${index}`]?.trim() ?? value];
    const shown = value.split(",");
    return [option, shown.map((column, at) => values[`column-${at}`] ?? column).join(",")];
  });
  // A list that sends the form by itself settles no other question.
  return reviseAnswers(answers, questions, Object.fromEntries(given), !values.changed);
}
