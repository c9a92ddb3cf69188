import type { MermaidConfig } from "mermaid";
import type { Theme } from "../colours";

export const MAX_LENGTH = 20_000;
const MAX_EDGES = 300;

/** For slices and branches. Mermaid's own start with black. */
const DARK_SERIES = Object.fromEntries(
  ["#2f5db3", "#1f7a55", "#9a5a14", "#7b47ab", "#a63d62", "#1b7287"].flatMap((colour, index) => [
    [`pie${index + 1}`, colour],
    [`cScale${index}`, colour],
  ]),
);

/** Mermaid's settings, in the page's colours. The theme is the one that the page has now. */
export function configFor(theme: Theme): MermaidConfig {
  const tokens = getComputedStyle(document.documentElement);
  const [text, muted, accent, soft, sunken, hover, border, note, font] =
    "text text-muted accent accent-soft surface-sunken surface-hover border-strong warning-soft font-text"
      .split(" ")
      .map((name) => tokens.getPropertyValue(`--${name}`));
  const locked = {
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    maxTextSize: MAX_LENGTH,
    maxEdges: MAX_EDGES,
    dompurifyConfig: { FORBID_TAGS: ["style", "img", "image", "video", "audio", "input"] },
    theme: theme === "dark" ? "dark" : "default",
    themeCSS: "",
    fontFamily: font,
    altFontFamily: font,
    themeVariables: {
      ...coloured(
        text,
        "textColor primaryTextColor stateLabelColor nodeTextColor titleColor actorTextColor signalTextColor noteTextColor",
      ),
      ...coloured(muted, "lineColor defaultLinkColor arrowheadColor signalColor transitionColor"),
      ...coloured(accent, "nodeBorder actorBorder labelBoxBorderColor activationBorderColor"),
      ...coloured(soft, "mainBkg nodeBkg actorBkg labelBoxBkgColor stateBkg"),
      ...coloured(border, "clusterBorder actorLineColor noteBorderColor"),
      ...coloured(hover, "edgeLabelBackground labelBackgroundColor activationBkgColor"),
      clusterBkg: sunken,
      noteBkgColor: note,
      useGradient: false,
      ...(theme === "dark" && DARK_SERIES),
    },
  } satisfies MermaidConfig;
  // A diagram's `%%{init}%%` and front matter cannot change what is `secure`.
  return { ...locked, secure: ["secure", ...Object.keys(locked)] };
}

const coloured = (colour: string, variables: string): Record<string, string> =>
  Object.fromEntries(variables.split(" ").map((name) => [name, colour]));
