import { useLayoutEffect, useRef, useState } from "react";
import type { Question } from "../../state/running/runStore";
import { Button } from "../ui/Button";
import { readAnsi } from "./ansi";

/** Asks for the line that `IO.gets` waits for. */
export function QuestionForm({ question }: { question: Question }) {
  const [line, setLine] = useState("");
  const [focusedBefore] = useState(document.activeElement);
  const form = useRef<HTMLFormElement>(null);
  // With the last answer given, typing goes on where it was.
  useLayoutEffect(() => {
    const element = form.current!;
    return () => {
      if (element.contains(document.activeElement) && focusedBefore instanceof HTMLElement)
        focusedBefore.focus();
    };
  }, [focusedBefore]);
  const prompt = readAnsi(question.prompt).text;
  const answer = (text: string | undefined) => {
    setLine("");
    question.answer(text);
  };
  return (
    <form
      ref={form}
      className="question"
      onSubmit={(event) => {
        event.preventDefault();
        answer(line);
      }}
    >
      <label className="code">
        {prompt.trim() === "" ? <span className="visually-hidden">Input</span> : prompt}
        <input
          className="field"
          autoFocus
          autoCapitalize="off"
          autoComplete="off"
          value={line}
          onChange={(event) => setLine(event.target.value)}
        />
      </label>
      <Button type="submit" variant="primary" small>
        Send
      </Button>
      <Button variant="outline" small onClick={() => answer(undefined)}>
        End input
      </Button>
    </form>
  );
}
