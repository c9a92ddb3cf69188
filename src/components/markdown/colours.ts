export type Theme = "light" | "dark";

const pixel = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true })!;

/** Below this luminance, light text reads better than dark. */
const DARK_BELOW = 0.22;

/** The theme whose text can be read on a CSS colour. None for a colour that mostly shows what is behind it. */
export function themeOn(colour: string | undefined): Theme | undefined {
  if (!colour) return undefined;
  pixel.clearRect(0, 0, 1, 1);
  // What is no colour is ignored, and would leave the last one in place.
  pixel.fillStyle = "transparent";
  pixel.fillStyle = colour;
  pixel.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = Array.from(pixel.getImageData(0, 0, 1, 1).data, (byte) => byte / 255);
  if (alpha < 0.5) return undefined;
  return 0.2126 * red ** 2.2 + 0.7152 * green ** 2.2 + 0.0722 * blue ** 2.2 < DARK_BELOW ? "dark" : "light";
}
