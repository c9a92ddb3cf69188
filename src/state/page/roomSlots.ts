import type { ReactNode } from "react";
import { create } from "zustand";

/** What a room adds to the page. The static page leaves it empty, and so loads none of the room's code. */
export const useRoomSlots = create<{
  /** Under the header, or above a slide. */
  readonly bar?: ReactNode;
  /** Among the buttons of the header, or of the presenter. */
  readonly button?: ReactNode;
  /** A learner who has joined cannot reveal a prediction by presenting. */
  readonly isLearner?: boolean;
}>(() => ({}));
