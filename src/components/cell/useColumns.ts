import { useLayoutEffect, useRef, useState } from "react";

/** The advance of the code font, in em. */
const CHARACTER_WIDTH = 0.6;
const COLUMNS = { least: 30, most: 80 };

/** A ref for an element of class `code`, and how many characters fit across it, up to iex's own 80. */
export function useColumns() {
  const element = useRef<HTMLDivElement>(null);
  const [columns, setColumns] = useState(COLUMNS.most);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target, contentRect }]) => {
      const fitting = contentRect.width / (parseFloat(getComputedStyle(target).fontSize) * CHARACTER_WIDTH);
      setColumns(Math.max(COLUMNS.least, Math.min(Math.floor(fitting), COLUMNS.most)));
    });
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return [element, columns] as const;
}
