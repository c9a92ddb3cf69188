import { answerWith } from "./answer";
import { toHtml } from "./toHtml";

answerWith(toHtml);
