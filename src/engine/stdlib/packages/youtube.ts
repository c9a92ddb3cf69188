// The package embeds a player. The page loads nothing from another origin, so here a video is a link.

import { callRemote } from "../../runtime";
import * as is from "../../runtime/checks";
import { binary } from "../../term";
import { installable } from "./installable";

const { def, module } = installable("YouTube", "Videos, as links.");

def("new(url)", [is.text], "A link to the video.", (url) => {
  const address = url.trim().replace(/[\s<>\\]/g, encodeURIComponent);
  return callRemote("Kino.Markdown", "new", binary(`[Watch the video on YouTube](<${address}>)`));
});

export default [module];
