import { batch, computed, signal } from "@preact/signals";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { boundsOf, contains, type Point } from "@/lib/venues/layout/geometry.ts";
import type { Plan } from "@/lib/venues/plan.ts";
import {
  allSeats,
  type Draft,
  draftBounds,
  findBox,
  findSection,
  openPlan,
  placedSeats,
  toPlan,
} from "./draft.ts";
import { deleteItem, moveItem } from "./edits.ts";
import { type History, record, redo, startHistory, undo } from "./history.ts";
import { findProblems } from "./problems.ts";
import { deleteSeats, moveSeats, type SeatIds, seatsWhere } from "./seat_edits.ts";
import { assignBands, tally } from "./tally.ts";
import { fitTo, type Viewport, visibleBox } from "./viewport.ts";

/** What a drag on the drawing does. */
export type Tool = "arrange" | "seats";

/** The state of one editor, and the commands that pointer, keyboard and buttons share. */
export class Editor {
  readonly #history = signal<History<Draft>>(startHistory(openPlan(null)));
  readonly #openedJson: string;
  #bands = new Map<string, number>();

  readonly tool = signal<Tool>("arrange");
  /** The selected section, standing area or stage, with the tool "arrange". */
  readonly itemId = signal<number | null>(null);
  /** The selected seats, with the tool "seats". */
  readonly seatIds = signal<SeatIds>(new Set());
  readonly isAddingSection = signal(false);
  /** The draft as it would be if the drag in progress ended now. */
  readonly preview = signal<Draft | null>(null);
  readonly view = signal<Viewport>({ x: 0, y: 0, scale: 1, widthPx: 800, heightPx: 560 });
  /** What just happened, for those who cannot see the drawing. */
  readonly announcement = signal<Message | null>(null);

  readonly draft = computed(() => this.#history.value.present);
  readonly canUndo = computed(() => this.#history.value.past.length > 0);
  readonly canRedo = computed(() => this.#history.value.future.length > 0);
  readonly json = computed(() => JSON.stringify(toPlan(this.draft.value)));
  readonly isChanged = computed(() => this.json.value !== this.#openedJson);
  readonly problems = computed(() => findProblems(this.draft.value));
  readonly tally = computed(() => tally(this.draft.value));
  readonly bands = computed(() => this.#bands = assignBands(this.#bands, this.tally.value.categories));
  readonly selectedSeats = computed(() =>
    allSeats(this.draft.value).filter((seat) => this.seatIds.value.has(seat.id))
  );

  constructor(plan: Plan | null) {
    this.#history.value = startHistory(openPlan(plan));
    this.#openedJson = this.json.value;
    this.fit();
  }

  /** Makes one step that can be undone. */
  edit(change: (draft: Draft) => Draft, announcement: Message | null = null): void {
    this.#travel(record(this.#history.value, change(this.draft.value)), announcement);
  }

  /** Like `edit`, for a change that adds one item, which is then selected and brought into sight. */
  add(change: (draft: Draft) => Draft, announcement: Message): void {
    const id = this.draft.value.nextId;
    this.edit(change, announcement);
    this.selectItem(id);
    this.fit();
  }

  /** Like `add`, for a change that adds seats to a section. */
  addSeats(change: (draft: Draft) => Draft): void {
    const firstId = this.draft.value.nextId;
    this.edit(change);
    const ids = seatsWhere(this.draft.value, ({ id }) => id >= firstId);
    this.selectSeats(ids);
    this.announcement.value = msg("Added {count, plural, one {# seat} other {# seats}}.", {
      count: ids.size,
    });
    const visible = visibleBox(this.view.value);
    if (!this.selectedSeats.value.every((seat) => contains(visible, seat))) this.fit();
  }

  undo(): void {
    if (this.canUndo.value) this.#travel(undo(this.#history.value), msg("Undone."));
  }

  redo(): void {
    if (this.canRedo.value) this.#travel(redo(this.#history.value), msg("Redone."));
  }

  #travel(history: History<Draft>, announcement: Message | null): void {
    batch(() => {
      this.#history.value = history;
      this.preview.value = null;
      this.announcement.value = announcement;
      // An undone addition's ids are given out again, so they must not stay selected.
      const [draft, id] = [history.present, this.itemId.value];
      if (!findSection(draft, id) && !findBox(draft, id)) this.itemId.value = null;
      this.seatIds.value = new Set(this.selectedSeats.value.map((seat) => seat.id));
    });
  }

  selectItem(id: number | null): void {
    this.#select("arrange", id, new Set());
  }

  selectSeats(ids: SeatIds): void {
    this.#select("seats", null, ids);
    this.announcement.value = msg("{count, plural, one {# seat} other {# seats}} selected.", {
      count: ids.size,
    });
  }

  /** Takes up a tool with nothing selected. */
  useTool(tool: Tool): void {
    this.#select(tool, null, new Set());
  }

  #select(tool: Tool, itemId: number | null, seatIds: SeatIds): void {
    batch(() => {
      this.tool.value = tool;
      this.itemId.value = itemId;
      this.seatIds.value = seatIds;
      this.isAddingSection.value = false;
    });
  }

  hasSelection(): boolean {
    return this.itemId.value !== null || this.seatIds.value.size > 0;
  }

  moveSelection(by: Point): void {
    const id = this.itemId.value;
    this.edit((draft) => id === null ? moveSeats(draft, this.seatIds.value, by) : moveItem(draft, id, by));
  }

  deleteSelection(): void {
    const [id, seatIds] = [this.itemId.value, this.seatIds.value];
    const next = id === null ? deleteSeats(this.draft.value, seatIds) : deleteItem(this.draft.value, id);
    if (!this.hasSelection() || next === this.draft.value) return;
    this.edit(
      () => next,
      id === null
        ? msg("Deleted {count, plural, one {# seat} other {# seats}}. You can undo this.", {
          count: seatIds.size,
        })
        : msg("Deleted. You can undo this."),
    );
  }

  fit(): void {
    this.view.value = fitTo(this.view.value, draftBounds(this.draft.value));
  }

  /** Moves the view only if part of the selection is out of sight. */
  revealSelection(): void {
    const [draft, id] = [this.draft.value, this.itemId.value];
    const [section, box] = [findSection(draft, id), findBox(draft, id)];
    const shapes = box ? [box] : section ? placedSeats(section) : this.selectedSeats.value;
    const visible = visibleBox(this.view.value);
    if (shapes.every((shape) => contains(visible, shape))) return;
    this.view.value = fitTo(this.view.value, boundsOf(shapes));
  }
}
