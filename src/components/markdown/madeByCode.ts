import { createContext } from "react";

/** Whether a cell's code made the Markdown. Its addresses could carry data away, so every request waits for a click. */
export const MadeByCode = createContext(false);
