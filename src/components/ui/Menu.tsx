import type { LucideIcon } from "lucide-react";
import { lazy, useState } from "react";
import { Button, type ButtonProps } from "./Button";
import { Guard } from "./Guard";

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

const loadPopup = () => import("./MenuPopup");
const MenuPopup = lazy(loadPopup);

/** A button that opens a menu. The menu's code loads when it is first wanted. */
export function Menu({ entries, ...button }: MenuProps) {
  const [wanted, setWanted] = useState(false);
  const trigger = (
    <Button
      {...button}
      aria-haspopup="menu"
      aria-expanded={false}
      onPointerEnter={() => void loadPopup()}
      onClick={() => setWanted(true)}
    />
  );
  if (!wanted) return trigger;
  return (
    <Guard loading={trigger}>
      <MenuPopup entries={entries} {...button} />
    </Guard>
  );
}
