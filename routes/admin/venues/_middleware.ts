import { define } from "@/web/define.ts";
import { oneUploadAtATime } from "@/web/plan_uploads.ts";

export default define.middleware(oneUploadAtATime);
