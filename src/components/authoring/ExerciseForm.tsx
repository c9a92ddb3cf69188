import type { Exercise, Sugar } from "../../state/notebook/notebook";
import { findCell, setSource, setTeaching } from "../../state/notebook/notebookStore";
import { InlineCode } from "../markdown/InlineCode";
import { CodeField, ListField, TextField } from "./fields";
import { LiveVerdict } from "./LiveVerdict";

const SUGARS: Record<Sugar, string> = {
  "do-block": "do-blocks",
  "bare-call": "calls without parentheses",
  "bare-keywords": "keywords without brackets",
  keywords: "key: value",
};

const TESTS_HELP =
  "Each runs after the learner's code, with ExUnit's assertions and `capture_io`. It can `require` their macros, and ask for `cell_value()`, `cell_output()` and `cell_ast()`.";

export function ExerciseForm({ id, source, exercise }: { id: string; source: string; exercise: Exercise }) {
  const { start, solution, hint, value, sameAst, without = [], tests, wrong } = exercise;

  // An undo may come after other edits, so it builds on the exercise as it then stands.
  function change(fields: Partial<Exercise>): void {
    const cell = findCell(id);
    if (cell?.kind === "code" && cell.exercise)
      setTeaching(id, { exercise: { tests: [], ...cell.exercise, ...fields } });
  }

  function changeStart(text: string): void {
    change({ start: text });
    if (source === start) setSource(id, text);
  }

  return (
    <div className="exercise-form">
      <div className="form">
        <CodeField
          label="Start"
          value={start}
          example="What the learner finds in the cell"
          onChange={changeStart}
        />
        <CodeField label="Solution" value={solution} onChange={(text) => change({ solution: text })} />
        <TextField
          label="Hint"
          value={hint}
          example="Code goes between `backticks`."
          onChange={(text) => change({ hint: text || undefined })}
        />
        <ListField
          title="Hidden tests"
          noun="test"
          help={<InlineCode text={TESTS_HELP} />}
          items={tests}
          blank={{ name: "", code: "" }}
          onChange={(items) => change({ tests: items })}
        >
          {(test, number, replace) => (
            <>
              <TextField
                hidesLabel
                label={`Name of test ${number}`}
                value={test.name}
                example="Its name, which the learner sees"
                onChange={(name) => replace({ ...test, name })}
              />
              <CodeField
                hidesLabel
                label={`Code of test ${number}`}
                value={test.code}
                example="assert cell_value() == 42"
                onChange={(code) => replace({ ...test, code })}
              />
            </>
          )}
        </ListField>
        <fieldset className="fieldset">
          <legend>Other checks</legend>
          <CodeField
            label="Expected value"
            value={value}
            example="Code whose value the cell's must equal"
            onChange={(text) => change({ value: text || undefined })}
          />
          <CodeField
            label="Expected tree"
            value={sameAst}
            example="Code whose tree the cell's must equal"
            onChange={(text) => change({ sameAst: text || undefined })}
          />
          <div className="form-options" role="group" aria-label="Must do without">
            <span className="form-label">Must do without</span>
            {(Object.keys(SUGARS) as Sugar[]).map((sugar) => (
              <label key={sugar}>
                <input
                  type="checkbox"
                  checked={without.includes(sugar)}
                  onChange={({ target }) =>
                    change({
                      without: target.checked
                        ? [...without, sugar]
                        : without.filter((other) => other !== sugar),
                    })
                  }
                />
                {SUGARS[sugar]}
              </label>
            ))}
          </div>
        </fieldset>
        <ListField
          title="Known wrong answers"
          noun="wrong answer"
          help="A learner sees the message for the same code, or for code that fails every check in just the same way."
          items={wrong}
          blank={{ source: start, message: "" }}
          onChange={(items) => change({ wrong: items })}
        >
          {(answer, number, replace) => (
            <>
              <CodeField
                hidesLabel
                label={`Code of wrong answer ${number}`}
                value={answer.source}
                onChange={(text) => replace({ ...answer, source: text })}
              />
              <TextField
                hidesLabel
                label={`Message of wrong answer ${number}`}
                value={answer.message}
                example="The misconception behind it"
                onChange={(message) => replace({ ...answer, message })}
              />
            </>
          )}
        </ListField>
      </div>
      <LiveVerdict id={id} exercise={exercise} />
    </div>
  );
}
