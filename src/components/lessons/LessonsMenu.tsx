import { BookOpen } from "lucide-react";
import { lazy, Suspense, useState } from "react";
import { Button } from "../ui/Button";

const LessonsDialog = lazy(() => import("./LessonsDialog"));

export function LessonsMenu() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={BookOpen} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Lessons
      </Button>
      <Suspense>{isOpen && <LessonsDialog onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
