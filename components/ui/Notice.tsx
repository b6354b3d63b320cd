import type { ComponentChildren, JSX } from "preact";

interface NoticeProps {
  tone?: "info" | "success" | "warning" | "danger";
  title?: string;
  children?: ComponentChildren;
}

export function Notice({ tone = "info", title, children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === "danger" ? "alert" : "status"}>
      {title && <p class="notice-title">{title}</p>}
      {children}
    </div>
  );
}
