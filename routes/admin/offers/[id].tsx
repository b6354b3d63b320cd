import { offerPage } from "@/web/admin/offer_page.tsx";

export const handler = offerPage;
