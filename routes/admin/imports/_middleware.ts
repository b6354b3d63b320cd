import { define } from "@/web/http/define.ts";
import { oneUploadAtATime } from "@/web/admin/plan_uploads.ts";

export default define.middleware(oneUploadAtATime);
