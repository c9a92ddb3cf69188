import { useOverlays } from "../../state/page/overlays";
import { showToast } from "../../state/page/toasts";

export const loadPresenter = () => import("./Presenter");

/** The notebook stays on the page until the presenter has arrived to replace it. */
export function present(): void {
  loadPresenter().then(
    () => useOverlays.setState({ presenting: true }),
    () =>
      showToast("The presenter could not be loaded. Check the connection, and try again.", {
        tone: "warning",
      }),
  );
}
