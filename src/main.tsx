import "./components/theme/base.css";
import { createRoot } from "react-dom/client";
import { applyPreferences } from "./components/theme/applyPreferences";
import { Toasts } from "./components/ui/Toasts";

applyPreferences();
createRoot(document.getElementById("root")!).render(<Toasts />);
