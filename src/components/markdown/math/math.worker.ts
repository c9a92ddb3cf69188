import { answerWith } from "../answer";
import { typeset } from "./typeset";

answerWith(typeset);
