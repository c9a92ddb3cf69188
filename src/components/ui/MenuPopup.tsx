import { Check } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { useRef } from "react";
import { Button } from "./Button";
import type { MenuEntry, MenuProps } from "./Menu";

function Entry({ entry, onChoose }: { entry: MenuEntry; onChoose: (action: () => void) => void }) {
  if (entry === "separator") return <DropdownMenu.Separator className="menu-separator" />;
  if ("heading" in entry)
    return <DropdownMenu.Label className="menu-heading">{entry.heading}</DropdownMenu.Label>;
  const { label, icon: Icon, detail, disabled, checked, onSelect } = entry;
  const choice = checked === undefined ? {} : { role: "menuitemradio", "aria-checked": checked };
  return (
    <DropdownMenu.Item
      className="menu-item"
      disabled={disabled}
      onSelect={() => onChoose(onSelect)}
      {...choice}
    >
      {Icon && <Icon aria-hidden />}
      <span className="menu-label">{label}</span>
      {detail && <span className="menu-detail">{detail}</span>}
      {checked && <Check aria-hidden />}
    </DropdownMenu.Item>
  );
}

export default function MenuPopup({ entries, ...button }: MenuProps) {
  const trigger = useRef<HTMLButtonElement>(null);
  const chosen = useRef(false);
  // The focus returns to the trigger before the action runs, so that the action can move it on.
  const choose = (action: () => void) => {
    chosen.current = true;
    trigger.current?.focus();
    action();
  };
  const afterClosing = (event: Event) => {
    if (chosen.current) event.preventDefault();
    chosen.current = false;
  };
  return (
    <DropdownMenu.Root defaultOpen modal={false}>
      <DropdownMenu.Trigger asChild ref={trigger}>
        <Button {...button} />
      </DropdownMenu.Trigger>
      <DropdownMenu.Content
        className="menu"
        align="end"
        sideOffset={6}
        collisionPadding={8}
        loop
        onCloseAutoFocus={afterClosing}
      >
        {entries.map((entry, index) => (
          <Entry key={index} entry={entry} onChoose={choose} />
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
