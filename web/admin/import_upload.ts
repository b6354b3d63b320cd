import { page } from "fresh";
import type { UploadFormData } from "@/components/imports/UploadForm.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { ImportTarget } from "@/lib/imports/outcome.ts";
import { uploadList } from "@/lib/imports/uploads/work_on_upload.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import type { Ctx } from "@/web/http/define.ts";
import { answerTo } from "@/web/http/problem.ts";
import { readUploadForm } from "./plan_uploads.ts";

/** Takes an UploadForm, and leads to the file's preview, or shows the form again with what is missing. */
export async function takeUpload(
  ctx: Ctx,
  targetOf: (chosen: string) => ImportTarget | null,
  load: () => Promise<UploadFormData>,
): Promise<Response | ReturnType<typeof page<UploadFormData>>> {
  const staff = requireUnconfined(ctx, "manager");
  const { form, bytes } = await readUploadForm(ctx.req);
  const [file, { pasted = "", target: chosen = "" }] = [form.file("file"), form.values];
  const result = await orRefusal(() => {
    const target = targetOf(chosen);
    if (!file && !pasted.trim()) throw invalidField("file", msg("Choose a file, or paste its cells below."));
    return uploadList(ctx.state.services, staff, {
      target,
      fileName: file?.name ?? "",
      bytes: bytes ?? new TextEncoder().encode(pasted),
    });
  });
  if (!(result instanceof Refusal)) return ctx.redirect(`/admin/imports/${result}`, 303);
  return page<UploadFormData>(
    { ...await load(), chosen, pasted, errors: result.details.fields },
    answerTo(result),
  );
}
