import { checkImage, type ImageChange, MAX_IMAGE_BYTES } from "@/lib/brand/images.ts";
import { type Form, readForm } from "./body.ts";

/** Reads on past the limit for an image, so that a big photo is refused beside its field and the rest is kept. */
export function readImageForm(request: Request): Promise<Form> {
  const isMultipart = /^multipart\//i.test(request.headers.get("content-type") ?? "");
  return readForm(request, isMultipart ? 5 * MAX_IMAGE_BYTES : undefined);
}

/** What an ImageField posted. */
export async function readImageChange(form: Form, field: "image" | "logo"): Promise<ImageChange> {
  const file = form.file(field);
  if (file) return checkImage(await file.bytes(), field);
  return form.values[`${field}Removed`] ? null : undefined;
}

/** A version that is missing or mangled matches nothing, and so conflicts. */
export function readVersion({ values }: Form): number {
  return /^\d{1,9}$/.test(values.version ?? "") ? Number(values.version) : -1;
}
