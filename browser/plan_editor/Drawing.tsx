import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import { findBox, findSection, SEAT_RADIUS, STAGE_ID } from "./draft.ts";
import type { Editor } from "./editor.ts";
import { onDrawingKey } from "./keys.ts";
import { Labels } from "./Labels.tsx";
import { BoxShape, dots, Handle, SectionHandles, SectionShape } from "./Shapes.tsx";
import { usePointer } from "./use_pointer.ts";
import { visibleBox } from "./viewport.ts";

interface DrawingProps {
  editor: Editor;
  element: RefObject<HTMLDivElement>;
}

export function Drawing({ editor, element }: DrawingProps): JSX.Element {
  const t = useWords();
  const selectionBox = usePointer(editor, element).value;
  useFittedSize({ editor, element });
  const draft = editor.preview.value ?? editor.draft.value;
  const [view, itemId, bands] = [editor.view.value, editor.itemId.value, editor.bands.value];
  const [section, box] = [findSection(draft, itemId), findBox(draft, itemId)];
  const selectedSeats = editor.selectedSeats.value;
  const selectedDots = useMemo(() => dots(selectedSeats), [selectedSeats]);
  const { x, y, width, height } = visibleBox(view);
  const boxes = [
    { id: STAGE_ID, box: draft.stage, label: t("Stage"), kind: "editor-stage" },
    ...draft.areas.map((area) => ({
      id: area.id,
      box: area,
      label: `${area.section} · ${t.number(area.capacity)}`,
      kind: `editor-area band-${bands.get(area.category)}`,
    })),
  ];

  return (
    <div
      ref={element}
      class="editor-drawing"
      data-tool={editor.tool.value}
      role="application"
      aria-label={t("Plan drawing")}
      aria-describedby="editor-drawing-hint"
      tabIndex={0}
      onKeyDown={(event) => onDrawingKey(editor, event)}
    >
      <svg viewBox={`${x} ${y} ${width} ${height}`} aria-hidden="true">
        {boxes.map((shape) => (
          <BoxShape key={shape.id} {...shape} scale={view.scale} isSelected={shape.id === itemId} />
        ))}
        <path
          class="editor-chosen"
          d={selectedDots}
          stroke-width={2 * SEAT_RADIUS + Math.max(9, 5 / view.scale)}
        />
        {draft.sections.map((each) => (
          <SectionShape key={each.id} section={each} bands={bands} isSelected={each === section} />
        ))}
        {draft.sections.map((each) => <Labels key={each.id} section={each} view={view} />)}
        <g data-item={itemId}>
          {section && <SectionHandles section={section} scale={view.scale} />}
          {box && (
            <Handle kind="resize" at={{ x: box.x + box.width, y: box.y + box.height }} scale={view.scale} />
          )}
        </g>
        {selectionBox && <rect class="editor-marquee" {...selectionBox} />}
      </svg>
    </div>
  );
}

/** Keeps the view as large as the element, and shows the whole plan whenever its width changes. */
function useFittedSize({ editor, element }: DrawingProps): void {
  useLayoutEffect(() => {
    let fittedWidthPx = 0;
    const observer = new ResizeObserver(([{ contentRect: { width, height } }]) => {
      if (width === 0 || height === 0) return;
      editor.view.value = { ...editor.view.value, widthPx: width, heightPx: height };
      if (width !== fittedWidthPx) editor.fit();
      fittedWidthPx = width;
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [editor]);
}
