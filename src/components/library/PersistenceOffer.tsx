import { ShieldCheck } from "lucide-react";
import { useEffect, useState } from "react";
import { askToPersist, canAskToPersist, OFFER } from "../../state/storage/persistence";
import { Button } from "../ui/Button";
import { Notice } from "./Notice";

/** The browser's own question, if it has one, comes only after this click. */
export function PersistenceOffer() {
  const [canAsk, setCanAsk] = useState(false);
  const check = () => void canAskToPersist().then(setCanAsk);
  useEffect(check, []);
  if (!canAsk) return null;
  return (
    <Notice text={OFFER.text} icon={ShieldCheck}>
      <Button small variant="outline" onClick={() => void askToPersist().then(check)}>
        {OFFER.label}
      </Button>
    </Notice>
  );
}
