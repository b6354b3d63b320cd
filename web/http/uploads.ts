import { type ImageChange, type ImageUse, MAX_IMAGE_BYTES, MAX_IMAGE_MB } from "@/lib/brand/image.ts";
import { prepareUpload } from "@/lib/brand/upload_image.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { MAX_PLAN_BYTES } from "@/lib/venues/plan.ts";
import { type Form, MAX_BODY_BYTES, readForm } from "./body.ts";

/** A refused text goes back into its page, where escaping may take many times its size. */
const MAX_PASTED_BYTES = 4 * 2 ** 20;

/** Reads on past the limit for an image, so that a big photo is refused beside its field and the rest is kept. */
export async function readImageForm(request: Request): Promise<Form> {
  const form = await readForm(request, isMultipart(request) ? 2 * MAX_IMAGE_BYTES : undefined).catch(
    (error) => {
      if (!isMultipart(request) || !(error instanceof Refusal) || error.kind !== "too_large") throw error;
      throw tooLarge(
        msg("That is more than the limit of {size} MB for an image. Go back and choose a smaller one.", {
          size: MAX_IMAGE_MB,
        }),
      );
    },
  );
  requireShortText(form.values);
  return form;
}

/** A plan comes as a `file`, as `pasted` text or as the editor's `plan`. */
export async function readPlanForm(request: Request): Promise<Form> {
  // The form's own framing must not count against the file.
  const form = await readForm(
    request,
    isMultipart(request) ? MAX_PLAN_BYTES + MAX_BODY_BYTES : MAX_PASTED_BYTES,
  );
  const { plan: _, pasted = "", ...rest } = form.values;
  if (pasted.length > MAX_PASTED_BYTES) {
    throw tooLarge(
      msg("That is more than the limit of 4 MB for pasted text. Go back and upload it as a file."),
    );
  }
  requireShortText(rest);
  return form;
}

function isMultipart(request: Request): boolean {
  return /^multipart\//i.test(request.headers.get("content-type") ?? "");
}

/** The room that a form has for a file is not for its text. */
function requireShortText(values: Record<string, string>): void {
  const length = Object.values(values).reduce((total, text) => total + text.length, 0);
  if (length > MAX_BODY_BYTES) throw tooLarge(msg("The form's text is more than the limit of 64 KB."));
}

function tooLarge(message: Message): Refusal {
  return new Refusal("too_large", "body_too_large", message);
}

/** What an ImageField posted. */
export async function readImageChange(form: Form, field: ImageUse): Promise<ImageChange> {
  const file = form.file(field);
  if (file) return await prepareUpload(await file.bytes(), field);
  return form.values[`${field}Removed`] ? null : undefined;
}

/** A version that is missing or mangled matches nothing, and so conflicts. */
export function readVersion({ values }: Form): number {
  return /^\d{1,9}$/.test(values.version ?? "") ? Number(values.version) : -1;
}
