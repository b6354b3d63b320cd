import type { JSX } from "preact";
import { controlAttributes, type ControlProps, Labelled } from "./Labelled.tsx";

type TextAreaProps = ControlProps & Omit<JSX.TextareaHTMLAttributes<HTMLTextAreaElement>, keyof ControlProps>;

export function TextArea({ name, label, id, hint, error, ...textarea }: TextAreaProps): JSX.Element {
  const control = { name, label, id, hint, error };
  return (
    <Labelled {...control}>
      <textarea rows={5} {...textarea} {...controlAttributes(control)} />
    </Labelled>
  );
}
