import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import PrintButton from "@/islands/PrintButton.tsx";
import { type ListQuery, type PartyList, SORTS } from "@/lib/door/lists/parties.ts";
import { type Event, labelledTitle } from "@/lib/events/event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { may, type Role, type Staff } from "@/lib/staff/staff.ts";

export const LISTS = {
  door: { label: msg("Door list"), path: "", role: "door" },
  collect: { label: msg("Tickets to collect"), path: "/collect", role: "box_office" },
  wheelchairs: { label: msg("Wheelchair places"), path: "/wheelchairs", role: "box_office" },
  addOns: { label: msg("Add-ons"), path: "/add-ons", role: "door" },
} satisfies Record<string, { label: Message; path: string; role: Role }>;

export type ListName = keyof typeof LISTS;

const SORT_LABELS = { surname: msg("By surname"), name: msg("By first name"), seat: msg("By seat") };

interface ListFrameProps {
  name: ListName;
  event: Event;
  staff: Staff;
  url: URL;
  list: PartyList;
  /** Of a list that can be sorted in other ways. */
  sort?: ListQuery["sort"];
  children: ComponentChildren;
}

/** What surrounds a list on the screen. None of it is printed. */
export function ListFrame({ name, event, staff, url, list, sort, children }: ListFrameProps): JSX.Element {
  const t = useWords();
  const door = `/admin/door/${event.slug}`;
  const isEmpty = list.items.length === 0;
  return (
    <>
      <div class="stack no-print">
        <PageHead
          title={labelledTitle(event)}
          back={{ href: door, label: t("Door") }}
          lead={
            <>
              {t.time(event.startsAt, event.timeZone)} · {event.venueName}{" "}
              {event.testMode && <Badge tone="warning">{t("Test mode")}</Badge>}
            </>
          }
        >
          {!isEmpty && <PrintButton label={t("Print")} />}
        </PageHead>
        <nav class="tabs cluster" aria-label={t("Lists to print")}>
          {Object.entries(LISTS).filter(([key, { role }]) =>
            may(staff, role, event.id) && (key !== "addOns" || key === name || list.offersAddOns)
          ).map((
            [key, { label, path }],
          ) => (
            <a key={key} href={`${door}/lists${path}`} aria-current={key === name ? "page" : undefined}>
              {t(label)}
            </a>
          ))}
        </nav>
        {sort && !isEmpty && (
          <nav class="chips" aria-label={t("Order of the list")}>
            {SORTS.map((key) => (
              <a
                key={key}
                class="chip"
                href={`?sort=${key}`}
                aria-current={key === sort ? "true" : undefined}
              >
                {t(SORT_LABELS[key])}
              </a>
            ))}
          </nav>
        )}
      </div>
      {children}
      {list.next && (
        <Notice tone="warning">{t("The list goes on. Open its next part, and print that too.")}</Notice>
      )}
      <Pager url={url} next={list.next} label={t("Next part")} />
    </>
  );
}
