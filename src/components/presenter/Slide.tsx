import { useLayoutEffect, useRef } from "react";
import { CellView } from "../cell/CellView";
import { DRAWN } from "../markdown/drawn";
import { fitSlide } from "./fit";
import "./slide.css";

/** Cells in the largest type at which they fit the screen. */
export function Slide({ ids, zoom }: { ids: readonly string[]; zoom: number }) {
  const stage = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const element = stage.current!;
    const content = element.firstElementChild as HTMLElement;
    const extent = () => `${content.offsetWidth} ${content.offsetHeight}`;
    let [size, fitted, frame] = [Infinity, "", 0];
    function fit(ceiling: number): void {
      size = fitSlide(element, zoom, ceiling);
      fitted = extent();
      element.querySelector("[aria-current=step], .stages")?.scrollIntoView({ block: "nearest" });
    }
    const fitAfresh = () => fit(Infinity);
    // From one step or keystroke to the next the type only shrinks, so that it does not pulse.
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      if (extent() !== fitted) frame = requestAnimationFrame(() => fit(size));
    });
    // A placeholder may have needed smaller type than what replaces it.
    function fitDrawn(): void {
      size = Infinity;
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(fitAfresh);
    }
    fitAfresh();
    observer.observe(content);
    addEventListener("resize", fitAfresh);
    addEventListener(DRAWN, fitDrawn);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(frame);
      removeEventListener("resize", fitAfresh);
      removeEventListener(DRAWN, fitDrawn);
      document.documentElement.style.removeProperty("font-size");
    };
  }, [zoom]);
  return (
    <main ref={stage} className="slide">
      <div className="slide-content">
        {ids.map((id) => (
          <CellView key={id} id={id} />
        ))}
      </div>
    </main>
  );
}
