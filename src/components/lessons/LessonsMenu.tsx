import { BookOpen } from "lucide-react";
import { useState } from "react";
import { Button } from "../ui/Button";
import { Guard } from "../ui/Guard";
import { lazy } from "../ui/lazy";

const LessonsDialog = lazy(() => import("./LessonsDialog"));

export function LessonsMenu() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={BookOpen} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Lessons
      </Button>
      <Guard>{isOpen && <LessonsDialog onClose={() => setOpen(false)} />}</Guard>
    </>
  );
}
