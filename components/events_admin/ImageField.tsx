import type { JSX } from "preact";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";

interface ImageFieldProps {
  name: "image" | "logo";
  label: string;
  hint: string;
  imageId?: string | null;
  error?: string;
  /** A file came with a form that was then refused. */
  wasSent: boolean;
}

export function ImageField({ name, label, hint, imageId, error, wasSent }: ImageFieldProps): JSX.Element {
  return (
    <div class="stack-small">
      <Field
        name={name}
        label={label}
        type="file"
        accept={name === "logo" ? "image/png,image/jpeg" : "image/png,image/jpeg,image/webp"}
        hint={hint}
        error={error ?? (wasSent ? "Choose the file again: it was not saved." : undefined)}
      />
      {imageId && (
        <div class="cluster">
          <img src={`/images/${imageId}`} alt={`The present ${name}`} width={name === "logo" ? 96 : 180} />
          <Checkbox name={`${name}Removed`} label={`Remove the ${name}`} />
        </div>
      )}
    </div>
  );
}
