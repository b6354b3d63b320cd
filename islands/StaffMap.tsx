import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { LiveMap, type LiveMapProps } from "@/browser/seat_map/LiveMap.tsx";
import type { StaffParts } from "@/browser/seat_map/scene.ts";
import { BlockMarks, BlockPicker } from "@/browser/staff_map/Blocks.tsx";
import { Figures } from "@/browser/staff_map/Figures.tsx";
import { type NamedBlock, readBlocks } from "@/browser/staff_map/named_blocks.ts";
import { ToggleAll, Tools } from "@/browser/staff_map/Tools.tsx";
import { withWords } from "@/components/i18n/words.tsx";
import type { IslandWords } from "@/lib/i18n/island_words.ts";

interface OwnProps extends LiveMapProps {
  /** Their places are among the `blocked`. Only these blocked places can be sold. */
  blocks?: NamedBlock[];
}

export interface StaffMapProps extends OwnProps {
  words: IslandWords;
}

/** The seat map with ways to choose many seats at once. It is an island apart, so that buyers load none of this. */
function StaffMap({ blocks: named, ...props }: OwnProps): JSX.Element {
  const staff = useMemo((): StaffParts => {
    const blocks = readBlocks(named ?? []);
    const blockOf = new Map(blocks.flatMap(({ name, ids }) => ids.map((id) => [id, name] as const)));
    return {
      blockOf,
      Figures,
      Tools,
      ToggleAll,
      Marks: (marks) => <BlockMarks {...marks} blocks={blocks} />,
      Picker: ({ scene }) => <BlockPicker scene={scene} blocks={blocks} />,
    };
  }, [named]);
  return <LiveMap {...props} staff={staff} />;
}

export default withWords(StaffMap);
