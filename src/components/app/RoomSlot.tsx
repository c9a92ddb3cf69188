import { useRoomSlots } from "../../state/page/roomSlots";

export function RoomSlot({ name }: { name: "Bar" | "Button" }) {
  const Part = useRoomSlots((slots) => slots[name]);
  return Part && <Part />;
}
