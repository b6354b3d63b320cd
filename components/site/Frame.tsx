import type { ComponentChildren, JSX } from "preact";
import type { Brand } from "@/lib/brand/brand.ts";

/** The header and footer of every page outside /admin. */
export function Frame({ brand, children }: { brand: Brand; children: ComponentChildren }): JSX.Element {
  return (
    <>
      <a class="skip-link" href="#main">Skip to content</a>
      <header class="site-header">
        <div class="container">
          <a class="brand" href="/">
            {brand.logoId && <img src={`/images/${brand.logoId}`} alt="" />}
            {brand.name}
          </a>
          <nav class="site-nav" aria-label="Site">
            <a href="/">What's on</a>
            <a href="/my-tickets">My tickets</a>
          </nav>
        </div>
      </header>
      <main id="main" class="container page stack-large">{children}</main>
      <footer class="site-footer">
        <div class="container">
          <p>{brand.name}</p>
          <nav class="site-nav" aria-label="Footer">
            {brand.terms && <a href="/terms">Terms</a>}
            <a href="/login">Staff</a>
          </nav>
        </div>
      </footer>
    </>
  );
}
