import { settingFaults } from "../../state/notebook/setting-faults";
import type { Prediction } from "../../state/notebook/notebook";
import { findCell, setTeaching } from "../../state/notebook/notebookStore";
import { Choice } from "../ui/Choice";
import { ListField, TextField } from "./fields";
import { Faults } from "./LiveVerdict";

export function PredictionForm({ id, prediction }: { id: string; prediction: Prediction }) {
  const { covers, question, choices, answer, explanation } = prediction;

  function change(fields: Partial<Prediction>): void {
    const cell = findCell(id);
    if (cell?.kind === "code" && cell.prediction)
      setTeaching(id, { prediction: { ...cell.prediction, ...fields } });
  }

  return (
    <div className="form">
      <div className="form-options">
        <span className="form-label">Cover</span>
        <Choice
          label="Cover"
          options={{ result: "The result", ast: "The tree", both: "Both" }}
          value={covers}
          onChange={(value) => change({ covers: value })}
        />
      </div>
      <TextField
        label="Question"
        value={question}
        example="What will this give?"
        onChange={(text) => change({ question: text || undefined })}
      />
      <ListField
        title="Choices"
        noun="choice"
        help="Without any, learners type their guess."
        items={choices}
        blank=""
        onChange={(items) => change({ choices: items })}
      >
        {(choice, number, replace) => (
          <TextField hidesLabel label={`Choice ${number}`} value={choice} onChange={replace} />
        )}
      </ListField>
      <TextField
        label="Answer"
        value={answer}
        example={
          covers === "ast"
            ? "If this is empty, learners compare their guess with the tree"
            : "If this is empty, it is the cell's result"
        }
        onChange={(text) => change({ answer: text || undefined })}
      />
      <TextField
        label="Explanation"
        value={explanation}
        example="Shown with the answer"
        onChange={(text) => change({ explanation: text || undefined })}
      />
      <div role="status">
        <Faults faults={settingFaults({ prediction })} />
      </div>
    </div>
  );
}
