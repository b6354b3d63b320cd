import { LanguageMenu } from "@/components/i18n/LanguageLinks.tsx";
import { AdminNav } from "@/components/staff/AdminNav.tsx";
import { VERSION } from "@/lib/platform/version.ts";
import { Notice } from "@/components/ui/Notice.tsx";
import { may } from "@/lib/staff/staff.ts";
import { addressAdvice } from "@/web/http/address_advice.ts";
import { define } from "@/web/http/define.ts";

export default define.layout(({ Component, state: { brand, services, staff, t }, req, url }) => {
  const advice = staff && may(staff, "manager") && addressAdvice(req, services.config);
  return (
    <>
      <a class="skip-link" href="#main">{t("Skip to content")}</a>
      <div class="admin">
        <header class="admin-side">
          <a class="brand" href="/">{brand.name}</a>
          {staff && <AdminNav staff={staff} path={url.pathname} />}
          <div class="admin-user">
            <LanguageMenu />
            <a href="/admin/account" title={staff?.label}>{t("Account")}</a>
            <form method="post" action="/logout">
              <button type="submit" class="button small">{t("Sign out")}</button>
            </form>
          </div>
        </header>
        <main id="main" class="admin-main stack">
          {advice && <Notice tone="warning">{t(advice)}</Notice>}
          <Component />
          <p class="small muted admin-version">{t("Usher {version}", { version: VERSION })}</p>
        </main>
      </div>
    </>
  );
});
