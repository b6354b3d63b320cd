import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { Select } from "@/components/ui/Select.tsx";
import SubmitButton from "@/islands/SubmitButton.tsx";
import SubmitOnChange from "@/islands/SubmitOnChange.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import { type Asked, IGNORED, type Question, type Sample } from "@/lib/tables/question.ts";
import { columnLetters } from "@/lib/tables/sheet.ts";

interface ReadingFormProps {
  preview: Asked;
  /** What a column may hold. */
  columnNames: Record<string, Message>;
  /** What happens when an answer is changed, and what is said meanwhile. */
  hint: string;
  busyLabel: string;
  action: string;
  /** The field that was just changed, which gets the focus back. */
  focused: string | null;
  /** The columns are out of the way, below the questions. */
  foldsColumns?: boolean;
}

/** What the reader asks about a file, and what it took for granted. Fields are named by their place in the list. */
export function ReadingForm(
  { preview, columnNames, hint, busyLabel, action, focused, foldsColumns }: ReadingFormProps,
): JSX.Element {
  const t = useWords();
  const { questions, sample, answers, reading } = preview;
  const columns = questions.find(({ option }) => option === "columns");
  const others = [...questions.entries()].filter(([, question]) =>
    question !== columns && question.choices?.length !== 1
  );
  const { asked = [], assumed = [] } = Object.groupBy(
    others,
    ([, { open, matters, option }]) => open || matters || option in answers ? "asked" : "assumed",
  );
  const field = ([index, question]: [number, Question]): JSX.Element => (
    <Answer key={index} name={`answer-${index}`} question={question} focused={focused} />
  );
  const choices = columns && sample && (
    <Columns names={columnNames} sample={sample} chosen={columns.value.split(",")} focused={focused} />
  );
  const askedFields = asked.length > 0 && <div class="reading-answers">{asked.map(field)}</div>;
  return (
    <form method="post" action={action} class="stack">
      <input type="hidden" name="reading" value={reading} />
      <input type="hidden" name="intent" value="answer" />
      {columns?.open && <p>{t(columns.text)} {t("Check what Usher has made of each column.")}</p>}
      {columns?.open && choices}
      {askedFields}
      {!columns?.open && choices && (foldsColumns
        ? (
          <details class="disclosure">
            <summary>{t("Which column is which?")}</summary>
            <div class="stack">{choices}</div>
          </details>
        )
        : choices)}
      {assumed.length > 0 && (
        <details class="disclosure" open={!sample && asked.length === 0}>
          <summary>{t("More about how the file is read")}</summary>
          <div class="reading-answers">{assumed.map(field)}</div>
        </details>
      )}
      <SubmitOnChange hint={hint} busyLabel={busyLabel} />
      <SubmitButton
        label={questions.some(({ open }) => open) ? t("Use these answers") : t("Read it again")}
        busyLabel={busyLabel}
      />
    </form>
  );
}

function Answer(
  { name, question, focused }: { name: string; question: Question; focused: string | null },
): JSX.Element {
  const t = useWords();
  const { text, value, choices } = question;
  const control = { name, value, label: t(text), autofocus: name === focused };
  if (!choices) return <Field {...control} maxLength={200} required />;
  return <Select {...control} options={choices.map(({ value, label }) => ({ value, label: t(label) }))} />;
}

/** The choices stand apart from the table, so that all of them are in sight on a phone. */
function Columns(
  { names, sample, chosen, focused }: {
    names: Record<string, Message>;
    sample: Sample;
    chosen: string[];
    focused: string | null;
  },
): JSX.Element {
  const t = useWords();
  const options = [
    { value: IGNORED, label: t("Leave out") },
    ...Object.entries(names).map(([value, label]) => ({ value, label: t(label) })),
  ];
  const { headings, lines } = sample;
  const nameOf = (index: number): string =>
    headings[index] || t("Column {letter}", { letter: columnLetters(index) });
  return (
    <>
      <ScrollTable label={t("The first rows of the file")}>
        <thead>
          <tr>
            {headings.map((_, index) => <th key={index} scope="col">{nameOf(index)}</th>)}
          </tr>
        </thead>
        <tbody class="nowrap">
          {lines.map((cells, line) => (
            <tr key={line}>{cells.map((cell, index) => <td key={index}>{cell}</td>)}</tr>
          ))}
        </tbody>
      </ScrollTable>
      <div class="reading-columns">
        {headings.map((_, index) => (
          <Select
            key={index}
            name={`column-${index}`}
            label={nameOf(index)}
            options={options}
            value={chosen[index] ?? IGNORED}
            autofocus={`column-${index}` === focused}
          />
        ))}
      </div>
    </>
  );
}
