import type { JSX } from "preact";
import { controlAttributes, ControlNotes, type ControlProps } from "./Labelled.tsx";

type CheckboxProps =
  & ControlProps
  & Omit<JSX.InputHTMLAttributes<HTMLInputElement>, keyof ControlProps | "type">;

export function Checkbox({ name, label, id, hint, error, ...input }: CheckboxProps): JSX.Element {
  const control = { name, label, id, hint, error };
  return (
    <div class="field">
      <label class="check">
        <input {...input} {...controlAttributes(control)} type="checkbox" />
        {label}
      </label>
      <ControlNotes {...control} />
    </div>
  );
}
