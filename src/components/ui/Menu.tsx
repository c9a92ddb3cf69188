import type { LucideIcon } from "lucide-react";
import { useState } from "react";
import { retrying } from "../../state/loading/retrying";
import { Button, type ButtonProps } from "./Button";
import { Guard } from "./Guard";
import { lazy } from "./lazy";

export type MenuEntry =
  | "separator"
  | { readonly heading: string }
  | {
      readonly label: string;
      readonly onSelect: () => void;
      readonly icon?: LucideIcon;
      /** Shown at the right, such as a shortcut. */
      readonly detail?: string;
      readonly disabled?: boolean;
      /** Makes the item one of a set of choices. */
      readonly checked?: boolean;
    };

export interface MenuProps extends ButtonProps {
  readonly entries: readonly MenuEntry[];
}

export const loadPopup = () => import("./MenuPopup");
const MenuPopup = lazy(loadPopup);

/** A button that opens a menu. The menu's code is not in the first download. */
export function Menu({ entries, ...button }: MenuProps) {
  const [wanted, setWanted] = useState(false);
  const trigger = (
    <Button
      {...button}
      aria-haspopup="menu"
      aria-expanded={false}
      // One that opened once the connection is back would take the focus from whatever the user does by then.
      onClick={() =>
        loadPopup().then(
          () => setWanted(true),
          () => retrying(loadPopup),
        )
      }
    />
  );
  if (!wanted) return trigger;
  return (
    <Guard loading={trigger}>
      <MenuPopup entries={entries} {...button} />
    </Guard>
  );
}
