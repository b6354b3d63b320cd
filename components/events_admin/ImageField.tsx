import type { JSX } from "preact";
import { type ImageUse, MAX_IMAGE_MB, MAX_MEGAPIXELS } from "@/lib/brand/image.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";

interface ImageFieldProps {
  name: ImageUse;
  label: string;
  hint: string;
  imageId?: string | null;
  error?: Message;
  /** A file came with a form that was then refused. */
  wasSent: boolean;
  /** That form had the box for removing it ticked. */
  removed?: boolean;
}

export function ImageField(
  { name, label, hint, imageId, error, wasSent, removed }: ImageFieldProps,
): JSX.Element {
  const t = useWords();
  const limits = t("PNG, JPEG or WebP, up to {size} MB and {most} megapixels.", {
    size: MAX_IMAGE_MB,
    most: MAX_MEGAPIXELS,
  });
  return (
    <div class="stack-small">
      <Field
        name={name}
        label={label}
        type="file"
        // With HEIC left out, an iPhone converts a photo from its library.
        accept="image/png,image/jpeg,image/webp"
        hint={`${limits} ${hint}`}
        error={error ?? (wasSent ? msg("Choose the file again: it was not saved.") : undefined)}
      />
      {imageId && (
        <div class="cluster">
          <img
            src={`/images/${imageId}?width=400`}
            alt={name === "logo" ? t("The present logo") : t("The present image")}
            width={name === "logo" ? 96 : 180}
          />
          <Checkbox
            name={`${name}Removed`}
            checked={removed}
            label={name === "logo" ? t("Remove the logo") : t("Remove the image")}
          />
        </div>
      )}
    </div>
  );
}
