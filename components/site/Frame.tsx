import type { ComponentChildren, JSX } from "preact";
import { LanguageMenu } from "@/components/i18n/LanguageLinks.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import type { Brand } from "@/lib/brand/brand.ts";

/** The header and footer of every page outside /admin. */
export function Frame(
  { brand, sellsGiftCards, children }: {
    brand: Brand;
    sellsGiftCards?: boolean;
    children: ComponentChildren;
  },
): JSX.Element {
  const t = useWords();
  return (
    <>
      <a class="skip-link" href="#main">{t("Skip to content")}</a>
      <header class="site-header">
        <div class="container">
          <a class="brand" href="/">
            {brand.logoId && <img src={`/images/${brand.logoId}`} alt="" />}
            {brand.name}
          </a>
          <LanguageMenu />
          <nav class="site-nav" aria-label={t("Site // name of the main menu")}>
            <a href="/">{t("What's on")}</a>
            {sellsGiftCards && <a href="/gift-cards">{t("Gift cards")}</a>}
            <a href="/my-tickets">{t("My tickets")}</a>
            <a href="/basket">{t("Basket")}</a>
          </nav>
        </div>
      </header>
      <main id="main" class="container page stack-large">{children}</main>
      <footer class="site-footer">
        <div class="container">
          <p>{brand.name}</p>
          <nav class="site-nav" aria-label={t("Footer")}>
            {brand.terms && <a href="/terms">{t("Terms")}</a>}
            <a href="/login">{t("Staff // link to their sign-in")}</a>
          </nav>
        </div>
      </footer>
    </>
  );
}
