import { Check, Lightbulb, Presentation, X } from "lucide-react";
import { useState } from "react";
import { counted } from "../../../engine/print/plural";
import { type Task, labelOf } from "../../../state/room/tasks/tasks";
import { type Answer, type Group, type Grouping, groupAnswers } from "../../../state/room/teacher/groups";
import type { Row } from "../../../state/room/teacher/roster";
import { project, useViewing } from "../../../state/room/teacher/viewing";
import { InlineCode } from "../../markdown/InlineCode";
import { Button } from "../../ui/Button";
import { Choice } from "../../ui/Choice";
import { Excerpt } from "./Excerpt";
import { openAnswer } from "./opening";
import "./answers.css";

const GROUPINGS: Record<Grouping, string> = { test: "By test", tree: "By tree" };
const AT_FIRST = { groups: 12, spellings: 2, names: 2 };

function Spelling({ answers, task }: { answers: readonly Answer[]; task: Task }) {
  const [{ source, isCut, learner }] = answers;
  const names = answers.slice(0, AT_FIRST.names).map(({ learner }) => `\u2068${learner.name}\u2069`);
  const more = answers.length - names.length;
  return (
    <li className="room-spelling">
      <Excerpt source={source} lines={6} />
      <span className="room-who muted">
        <span className="room-name">{names.join(", ")}</span>
        {more > 0 && <span>and {more} more</span>}
      </span>
      <Button aria-haspopup="dialog" onClick={() => openAnswer(learner, task)}>
        Open
      </Button>
      <Button
        icon={Presentation}
        label="Show on the projector"
        onClick={() => project({ source, isCut, task: task.key })}
      />
    </li>
  );
}

function GroupView({ group, task }: { group: Group; task: Task }) {
  const { size, failed, misconceptions, spellings } = group;
  const [showsAll, setShowsAll] = useState(false);
  const isSolved = failed === undefined;
  const shown = showsAll ? spellings : spellings.slice(0, AT_FIRST.spellings);
  return (
    <li className="room-group" data-solved={isSolved ? "" : undefined}>
      <h3>
        <span className="room-count">
          {isSolved ? <Check aria-hidden /> : <X aria-hidden />}
          {size} <span className="visually-hidden">{isSolved ? "right:" : "wrong:"}</span>
        </span>
        <span>
          <InlineCode text={failed ?? "Solved"} />
        </span>
      </h3>
      {misconceptions.slice(0, showsAll ? undefined : AT_FIRST.spellings).map(({ message, count }) => (
        <p key={message} className="room-misconception">
          <Lightbulb role="img" aria-label="Known misconception" />
          <span>
            {count < size && `${count} of them: `}
            <InlineCode text={message} />
          </span>
        </p>
      ))}
      <ul>
        {shown.map((answers) => (
          <Spelling key={answers[0].source} answers={answers} task={task} />
        ))}
      </ul>
      {shown.length < spellings.length && (
        <Button className="room-more" onClick={() => setShowsAll(true)}>
          Show {counted(spellings.length - shown.length, "other answer")}
        </Button>
      )}
    </li>
  );
}

function Groups({ groups, task }: { groups: readonly Group[]; task: Task }) {
  const [limit, setLimit] = useState(AT_FIRST.groups);
  if (groups.length === 0) return <p className="muted">Nobody has checked an answer yet.</p>;
  return (
    <>
      <ul className="room-groups" aria-label="Answers">
        {groups.slice(0, limit).map((group) => (
          <GroupView key={group.key} group={group} task={task} />
        ))}
      </ul>
      {groups.length > limit && (
        <Button className="room-more" onClick={() => setLimit(limit * 4)}>
          Show more groups
        </Button>
      )}
    </>
  );
}

/** One exercise's answers, the most common mistake first. */
export function Answers({ roster, exercises }: { roster: readonly Row[]; exercises: readonly Task[] }) {
  const chosen = useViewing((state) => state.exercise);
  const [grouping, setGrouping] = useState<Grouping>("test");
  const task = exercises.find(({ key }) => key === chosen) ?? exercises.at(0);
  if (!task) return <p className="muted">This notebook has no exercises.</p>;
  return (
    <>
      <div className="room-tabs">
        <select
          className="field"
          aria-label="Exercise"
          value={task.key}
          onChange={({ target }) => useViewing.setState({ exercise: target.value })}
        >
          {exercises.map((each) => (
            <option key={each.key} value={each.key}>
              {labelOf(each)}: {each.summary.replaceAll("`", "")}
            </option>
          ))}
        </select>
        <Choice label="Group the answers" options={GROUPINGS} value={grouping} onChange={setGrouping} />
      </div>
      <Groups key={task.key} groups={groupAnswers(roster, task.key, grouping)} task={task} />
    </>
  );
}
