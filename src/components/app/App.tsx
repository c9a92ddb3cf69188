import { isEmbedded } from "../../state/page/embed";
import { useNotebook } from "../../state/notebook/notebookStore";
import { useOverlays } from "../../state/page/overlays";
import { SessionNotices } from "../library/SessionNotices";
import { loadPresenter } from "../presenter/present";
import { Guard } from "../ui/Guard";
import { Toasts } from "../ui/Toasts";
import { lazy } from "../ui/lazy";
import { Announcer } from "./Announcer";
import { CellList } from "./CellList";
import { EmbedHeader, Header } from "./Header";
import { RoomSlot } from "./RoomSlot";
import "./app.css";

const Presenter = lazy(loadPresenter);
const ShortcutSheet = lazy(() => import("./ShortcutSheet"));
const BranchDialog = lazy(() => import("../sections/BranchDialog"));
const LivePanel = lazy(() => import("../processes/LivePanel"));

export function App() {
  const { presenting, shortcuts, liveProcesses, branching } = useOverlays();
  const isLoaded = useNotebook((state) => state.loads > 0);
  return (
    <div className="app">
      {presenting ? (
        <Guard>
          <Presenter />
        </Guard>
      ) : (
        <>
          {isEmbedded() ? <EmbedHeader /> : <Header />}
          <RoomSlot name="bar" />
          <main className="cells">
            <SessionNotices />
            {isLoaded && <CellList />}
          </main>
        </>
      )}
      <Guard>{shortcuts && <ShortcutSheet />}</Guard>
      <Guard>{liveProcesses && <LivePanel />}</Guard>
      <Guard>{branching && <BranchDialog id={branching} />}</Guard>
      <Toasts />
      <Announcer />
    </div>
  );
}
