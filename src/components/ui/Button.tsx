import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";
import "./ui.css";

export interface ButtonProps extends ComponentProps<"button"> {
  readonly variant?: "quiet" | "outline" | "primary";
  readonly small?: boolean;
  readonly icon?: LucideIcon;
  /** The name and tooltip of a button that shows only its icon. */
  readonly label?: string;
}

export function Button({
  variant = "quiet",
  small,
  icon: Icon,
  label,
  className,
  children,
  ...rest
}: ButtonProps) {
  const classes = [
    "button",
    `button-${variant}`,
    small && "button-small",
    !children && "button-icon",
    className,
  ];
  return (
    <button
      type="button"
      className={classes.filter(Boolean).join(" ")}
      aria-label={label}
      title={label}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {children && <span className="button-text">{children}</span>}
    </button>
  );
}
