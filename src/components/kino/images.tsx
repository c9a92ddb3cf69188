import { useLayoutEffect, useMemo, useRef, useState } from "react";
import type { OutputOf } from "../../engine/runtime/rich-output";
import { MAX_SHAPES, shapesIn, TOO_MANY_SHAPES } from "../../state/page/svg";
import { Note } from "./silence";

const SVG_ADVICE = ' An SVG must be well-formed, and have xmlns="http://www.w3.org/2000/svg".';

/** In an `img`, a browser lets an SVG run no script and request nothing. */
export function ImageView({ output }: { output: OutputOf<"image"> }) {
  const { type, base64 } = output;
  const isSvg = /svg/i.test(type);
  const shapes = useMemo(() => (isSvg ? shapesIn(base64) : 0), [isSvg, base64]);
  const [broken, setBroken] = useState<typeof output>();
  if (broken === output || shapes === undefined)
    return <Note text={`These bytes are no image of type ${type}.${isSvg ? SVG_ADVICE : ""}`} />;
  if (shapes > MAX_SHAPES) return <Note text={TOO_MANY_SHAPES} />;
  return (
    <img
      className="kino-image"
      alt="Drawn by the cell"
      src={`data:${type};base64,${base64}`}
      onError={() => setBroken(output)}
    />
  );
}

export function PixelsView({ output }: { output: OutputOf<"pixels"> }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const { width, height, channels, bytes } = output;
    const image = new ImageData(width, height);
    const step = channels >= 3 ? 1 : 0;
    for (let pixel = 0; pixel < width * height; pixel++) {
      const start = pixel * channels;
      for (let colour = 0; colour < 3; colour++)
        image.data[4 * pixel + colour] = bytes.charCodeAt(start + colour * step);
      image.data[4 * pixel + 3] = channels % 2 === 0 ? bytes.charCodeAt(start + channels - 1) : 255;
    }
    canvas.current!.getContext("2d")!.putImageData(image, 0, 0);
  }, [output]);
  return (
    <canvas
      ref={canvas}
      className="kino-image"
      role="img"
      aria-label="Drawn by the cell"
      width={output.width}
      height={output.height}
    />
  );
}
