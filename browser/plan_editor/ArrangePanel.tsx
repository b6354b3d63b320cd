import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { Point } from "@/lib/venues/layout/geometry.ts";
import { MAX_PLACES, type Rectangle, SEAT_PITCH } from "@/lib/venues/plan.ts";
import { Arrows, Button, CategoryField, Choice, NameField, NumberField } from "./controls.tsx";
import { type Area, findBox, findSection, type Section, STAGE_ID } from "./draft.ts";
import type { Editor } from "./editor.ts";
import { changeArea, changeBox, copySection, MIN_BOX_SIZE, poseSection, renameSection } from "./edits.ts";
import { nudge } from "./keys.ts";
import { MAX_CURVE_DEGREES, type Pose } from "./pose.ts";
import { addRows, backRow } from "./row_edits.ts";
import { changeSeats, idsOf, sharedCategory } from "./seat_edits.ts";

const MAX_DISTANCE = 100_000;

/** Everything that dragging does to a section, a standing area or the stage, as fields and buttons. */
export function ArrangePanel({ editor, onClose }: { editor: Editor; onClose: () => void }): JSX.Element {
  const t = useWords();
  const [draft, id] = [editor.draft.value, editor.itemId.value];
  const [section, box] = [findSection(draft, id), findBox(draft, id)];
  const area = draft.areas.find((area) => area.id === id);
  const items = [
    { value: null, label: t("Nothing") },
    { value: STAGE_ID, label: t("Stage") },
    ...draft.sections.map(({ id, name, seats }) => ({
      value: id,
      label: t("{name} ({count, plural, one {# seat} other {# seats}})", { name, count: seats.length }),
    })),
    ...draft.areas.map(({ id, section }) => ({ value: id, label: t("{section} (standing)", { section }) })),
  ];

  function select(id: number | null): void {
    editor.selectItem(id);
    editor.revealSelection();
  }

  function copy(original: Section): void {
    editor.add((draft) => copySection(draft, original), msg("Copied {name}.", { name: original.name }));
    onClose();
  }

  function addRow(to: Section): void {
    editor.addSeats((draft) => addRows(draft, backRow(to), "back", 1));
    onClose();
  }

  function remove(): void {
    editor.deleteSelection();
    onClose();
  }

  return (
    <div class="editor-fields">
      <h2>{t("Arrange")}</h2>
      <Choice label={t("Selected item")} value={id} options={items} onChange={select} />
      {id === null
        ? (
          <p class="hint">
            {t("Click a section, a standing area or the stage to change it, or choose it above.")}
          </p>
        )
        : (
          <div key={id} class="editor-fields">
            {section && <SectionFields editor={editor} section={section} />}
            {area && <AreaFields editor={editor} area={area} />}
            {box && (
              <BoxFields
                box={box}
                onChange={(part) => editor.edit((draft) => changeBox(draft, id, part))}
              />
            )}
            <Arrows purpose="move" onPress={(direction) => nudge(editor, direction)} />
            <div class="editor-buttons">
              {section && <Button onClick={() => addRow(section)}>{t("Add a row at the back")}</Button>}
              {section && (
                <Button onClick={() => copy(section)}>
                  {t("Copy section")}
                </Button>
              )}
              {id !== STAGE_ID && (
                <Button look="danger" onClick={remove}>
                  {section ? t("Delete section") : t("Delete area")}
                </Button>
              )}
            </div>
          </div>
        )}
    </div>
  );
}

function SectionFields({ editor, section }: { editor: Editor; section: Section }): JSX.Element {
  const t = useWords();
  const { id, pose, seats } = section;
  const change = (part: Partial<Pose>): void => editor.edit((draft) => poseSection(draft, id, part));
  return (
    <>
      <NameField
        kind="section_name"
        label={t("Section name")}
        value={section.name}
        onCommit={(name) => editor.edit((draft) => renameSection(draft, id, name))}
      />
      <CategoryField
        value={sharedCategory(seats)}
        onCommit={(category) => editor.edit((draft) => changeSeats(draft, idsOf(seats), { category }))}
      />
      <div class="editor-pair">
        <NumberField
          label={t("Rotation (°)")}
          value={pose.rotationDegrees}
          min={-360}
          max={360}
          onCommit={(rotationDegrees) => change({ rotationDegrees })}
        />
        <NumberField
          label={t("Curve (°)")}
          value={pose.curveDegrees}
          min={0}
          max={MAX_CURVE_DEGREES}
          onCommit={(curveDegrees) => change({ curveDegrees })}
        />
        <PositionFields at={pose} onChange={change} />
      </div>
    </>
  );
}

function AreaFields({ editor, area }: { editor: Editor; area: Area }): JSX.Element {
  const t = useWords();
  const change = (part: Partial<Area>): void => editor.edit((draft) => changeArea(draft, area.id, part));
  return (
    <>
      <NameField
        kind="area_name"
        label={t("Area name")}
        value={area.section}
        onCommit={(section) => change({ section })}
      />
      <NumberField
        label={t("Capacity")}
        value={area.capacity}
        min={1}
        max={MAX_PLACES}
        onCommit={(capacity) => change({ capacity })}
      />
      <CategoryField value={area.category} onCommit={(category) => change({ category })} />
    </>
  );
}

function BoxFields(
  { box, onChange }: { box: Rectangle; onChange: (part: Partial<Rectangle>) => void },
): JSX.Element {
  const t = useWords();
  const range = { min: MIN_BOX_SIZE, max: MAX_DISTANCE };
  return (
    <div class="editor-pair">
      <NumberField
        label={t("Width")}
        value={box.width}
        {...range}
        onCommit={(width) => onChange({ width })}
      />
      <NumberField
        label={t("Depth")}
        value={box.height}
        {...range}
        onCommit={(height) => onChange({ height })}
      />
      <PositionFields at={box} onChange={onChange} />
    </div>
  );
}

function PositionFields(
  { at, onChange }: { at: Point; onChange: (part: Partial<Point>) => void },
): JSX.Element {
  const t = useWords();
  const range = { min: -MAX_DISTANCE, max: MAX_DISTANCE };
  return (
    <>
      <NumberField label={t("Across")} value={at.x} {...range} onCommit={(x) => onChange({ x })} />
      <NumberField label={t("Down")} value={at.y} {...range} onCommit={(y) => onChange({ y })} />
      <p class="hint">{t("One seat is {width} wide.", { width: SEAT_PITCH })}</p>
    </>
  );
}
