import { PageHead } from "@/components/ui/PageHead.tsx";
import { define } from "@/web/define.ts";

export default define.page(() => <PageHead title="Dashboard" />);
