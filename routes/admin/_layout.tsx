import { AdminNav } from "@/components/staff/AdminNav.tsx";
import { define } from "@/web/http/define.ts";

export default define.layout(({ Component, state, url }) => (
  <>
    <a class="skip-link" href="#main">Skip to content</a>
    <div class="admin">
      <header class="admin-side">
        <a class="brand" href="/">{state.brand.name}</a>
        {state.staff && <AdminNav staff={state.staff} path={url.pathname} />}
        <div class="admin-user">
          <a href="/admin/account" title={state.staff?.label}>Account</a>
          <form method="post" action="/logout">
            <button type="submit" class="button small">Sign out</button>
          </form>
        </div>
      </header>
      <main id="main" class="admin-main stack">
        <Component />
      </main>
    </div>
  </>
));
